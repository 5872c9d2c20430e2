/** The content that the schema does not expect: what to say of it, and how to go on. */
import type { SchemaComponents } from "../_components.ts";
import type { ContentState, Move } from "./_content_model.ts";
import type { OpenElement } from "./_open_element.ts";
import { ANY_TEXT, NO_TEXT, planOf } from "./_plan.ts";
import { type Budget, type ChildName, Recovery } from "./_recovery.ts";
import type { Reporter } from "./_reporter.ts";

const CONTENT_RULE = "complex-type.2.4";
const GUESS_STEPS = 100_000;
const LONGEST_QUOTE = 40;

export class ChildChecker {
  readonly #schema: SchemaComponents;
  readonly #reporter: Reporter;
  readonly #budget: Budget = { steps: GUESS_STEPS };
  /** One wrong declaration puts many elements in the wrong namespace, so each pair of namespaces is reported once. */
  readonly confused = new Set<string>();

  constructor(schema: SchemaComponents, reporter: Reporter) {
    this.#schema = schema;
    this.#reporter = reporter;
  }

  /** For the innermost element, whose parent's state has no step for it. Gives what to assess it by, if anything. */
  recover(previous: ChildName | null): Move | null {
    const { open } = this.#reporter;
    const { uri, localName } = open;
    const parent = open.parent!;
    if (parent.state === null && parent.recovery === null) return this.#inLeaf(open, parent);

    const recovery = parent.recovery ??= new Recovery(parent.state!, previous && parent.earlier, this.#budget);
    const repeats = previous?.[0] === uri && previous[1] === localName;
    parent.state = null;
    if (!repeats) recovery.stray = undefined;
    const move = recovery.next([uri, localName]);
    if (move !== null) return move;

    if (recovery.stray === undefined) {
      const [state] = recovery.states;
      const meant = this.#meantNamespaces(state);
      if (meant.length > 0) {
        const step = recovery.next([meant[0], localName]);
        open.faulty ||= meant.length > 1;
        return meant.length > 1 ? null : step;
      }
      const expected = this.#missing(state, parent, (next) => next.next(uri, localName), localName);
      this.#reporter.report("unexpected-element", CONTENT_RULE, { parent: parent.name, expected });
      recovery.accept([uri, localName], previous);
    }
    const match = recovery.stray?.element ? recovery.stray : null;
    open.faulty ||= match === null || repeats;
    return match;
  }

  /** For a root, or a child that a strict wildcard has matched, with no declaration. */
  undeclared(): void {
    const reporter = this.#reporter;
    const { uri, localName, depth, parent } = reporter.open;
    if (depth > 0) {
      // It may have been meant as an element of the model, so the wildcard is only one guess.
      const state = parent!.state && parent!.earlier;
      if (state) {
        parent!.state = null;
        (parent!.recovery = new Recovery(state, null, this.#budget)).accept([uri, localName], null);
      }
      if (state && this.#meantNamespaces(state).length > 0) return;
      return reporter.report("unknown-element", CONTENT_RULE, { found: uri ?? "" });
    }
    const all = [...this.#schema.elements.values()].filter((element) => !element.abstract);
    const namesake = all.find(({ name }) => name === localName);
    if (namesake) return this.#wrongNamespace(namesake.uri, "elt.1");
    const near = all.filter((element) => element.uri === uri);
    reporter.report("unknown-root", "elt.1", { expected: reporter.list(near.length > 0 ? near : all, localName) });
  }

  /** For an element that ends before its content is complete. */
  incomplete(open: OpenElement): void {
    const reporter = this.#reporter;
    const expected = this.#missing(stateOf(open), open, (next) => next.complete);
    reporter.report("missing-element", CONTENT_RULE, { expected }, reporter.site(reporter.host.place()));
  }

  /** For text where there must be none, or white space alone. It is reported once for each element. */
  strayText(open: OpenElement, text: string): void {
    if (open.text === NO_TEXT) return this.#notEmpty(open, JSON.stringify(text.slice(0, LONGEST_QUOTE)));
    const expected = this.#reporter.expected(stateOf(open), open.name, []);
    const value = text.trim().slice(0, LONGEST_QUOTE);
    open.text = ANY_TEXT;
    this.#reporter.report("unexpected-text", "complex-type.2.3", { value, expected });
  }

  /** What was expected. If one missing element would have led to a state that `mends` accepts, just that. */
  #missing(state: ContentState, parent: OpenElement, mends: (next: ContentState) => unknown, found?: string): string {
    const mending = state.expected().filter((move) => mends(move.state));
    if (mending.some(({ element }) => element && planOf(element.type).hasId)) this.#reporter.ids.lost = Infinity;
    return this.#reporter.expected(state, parent.name, mending, found);
  }

  /** The other namespaces in which the innermost element would be allowed. If there are any, it is reported. */
  #meantNamespaces(state: ContentState): (string | null)[] {
    const namespaces = state.namespacesOf(this.#reporter.open.localName);
    if (namespaces.length > 0) this.#wrongNamespace(namespaces[0], CONTENT_RULE);
    return namespaces;
  }

  #inLeaf(open: OpenElement, parent: OpenElement): null {
    const { type, simple } = parent.plan!;
    open.faulty = true;
    if (parent.text === NO_TEXT) this.#notEmpty(parent, `<${open.name}>`);
    else if (!parent.faulty) {
      const rule = type === simple ? "type.3.1.2" : simple ? "complex-type.2.2" : "elt.5.2.2.1";
      parent.faulty = true;
      this.#reporter.report("element-in-text", rule, { parent: parent.name });
    }
    return null;
  }

  #notEmpty(parent: OpenElement, found: string): void {
    const rule = parent.nil ? "elt.3.2.1" : "complex-type.2.1";
    parent.text = ANY_TEXT;
    parent.faulty = true;
    this.#reporter.report("must-be-empty", rule, { parent: parent.name, found });
  }

  #wrongNamespace(expected: string | null, rule: string): void {
    const { uri } = this.#reporter.open;
    const pair = `${uri} ${expected}`;
    if (this.confused.has(pair)) return;
    // Between two of the schema's namespaces, it is more likely the prefix of this one tag that is wrong.
    const isKnown = expected !== null && [...this.#schema.elements.values()].some((element) => element.uri === uri);
    if (!isKnown && this.confused.size < 100) this.confused.add(pair);
    this.#reporter.report("wrong-namespace", rule, { found: uri ?? "", expected: expected ?? "" });
  }
}

/** The likeliest point in an element's content. */
function stateOf(open: OpenElement): ContentState {
  return open.state ?? open.recovery?.states[0] ?? open.plan!.start!;
}
