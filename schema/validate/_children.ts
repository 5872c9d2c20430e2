/** The children and roots that the schema does not expect: what to say of them, and how to go on. */
import type { ElementDeclaration, SchemaComponents } from "../_components.ts";
import type { Move } from "./_content_model.ts";
import type { OpenElement } from "./_open_element.ts";
import { ANY_TEXT, NO_TEXT } from "./_plan.ts";
import { Recovery } from "./_recovery.ts";
import type { Reporter } from "./_reporter.ts";

export const CONTENT_RULE = "complex-type.2.4";

/** The name of the sibling before an element. */
export type Sibling = [uri: string | null, localName: string];

export class ChildChecker {
  readonly #schema: SchemaComponents;
  readonly #reporter: Reporter;
  /** One wrong declaration puts many elements in the wrong namespace, so each pair of namespaces is reported once. */
  readonly #confused = new Set<string>();

  constructor(schema: SchemaComponents, reporter: Reporter) {
    this.#schema = schema;
    this.#reporter = reporter;
  }

  /** For the innermost element, whose parent's state has no step for it. Gives what to assess it by, if anything. */
  recover(previous: Sibling | null): Move | null {
    const reporter = this.#reporter;
    const { open } = reporter;
    const { uri, localName } = open;
    const parent = open.parent!;
    if (parent.state === null && parent.recovery === null) return this.#inLeaf(open, parent);

    const recovery = parent.recovery ??= new Recovery(parent.state!, previous && parent.earlier);
    parent.state = null;
    const repeats = previous?.[0] === uri && previous[1] === localName;
    recovery.stumbled &&= repeats;
    const move = recovery.next(uri, localName);
    if (move !== null) return move;

    const [state] = recovery.states;
    const namesake = state.expected().find(({ name }) => name === localName);
    if (namesake) {
      this.#wrongNamespace(namesake.uri, CONTENT_RULE);
      return recovery.next(namesake.uri, localName);
    }
    if (!recovery.stumbled) {
      const expected = reporter.expected(state, parent.name, open.name);
      reporter.report("unexpected-element", CONTENT_RULE, { parent: parent.name, expected });
    }
    const match = recovery.accept([uri, localName], previous);
    const element = match?.element ? match : null;
    open.faulty ||= element === null || repeats;
    return element;
  }

  /** For a root, or a child that a strict wildcard has matched, with no declaration. */
  undeclared(): void {
    const reporter = this.#reporter;
    const { open } = reporter;
    const rule = open.depth === 0 ? "elt.1" : CONTENT_RULE;
    const all = [...this.#schema.elements.values()].filter((element) => !element.abstract);
    const namesake = all.find(({ name }) => name === open.localName);
    open.faulty = true;
    if (namesake && open.depth === 0) return this.#wrongNamespace(namesake.uri, rule);
    const near = all.filter(({ uri }) => uri === open.uri);
    reporter.report("unknown-element", rule, { expected: this.tagsOf(near.length > 0 ? near : all) });
  }

  tagsOf(elements: readonly ElementDeclaration[]): string {
    const reporter = this.#reporter;
    return reporter.list(elements.map((element) => reporter.tagOf(element)), reporter.open.name);
  }

  /** Reports content in an element that must be empty, once. */
  notEmpty(parent: OpenElement, found: string): void {
    parent.text = ANY_TEXT;
    this.#reporter.report("must-be-empty", parent.nil ? "elt.3.2.1" : "complex-type.2.1", {
      parent: parent.name,
      found,
    });
  }

  #inLeaf(open: OpenElement, parent: OpenElement): null {
    open.faulty = true;
    if (parent.text === NO_TEXT) this.notEmpty(parent, `<${open.name}>`);
    else if (
      parent.logged === 1 && (parent.plan!.simple || parent.declaration?.valueConstraint?.fixed) && !parent.nil
    ) {
      const { type, simple } = parent.plan!;
      const rule = type === simple ? "type.3.1.2" : simple ? "complex-type.2.2" : "elt.5.2.2.1";
      this.#reporter.report("element-in-text", rule, { parent: parent.name });
    }
    return null;
  }

  #wrongNamespace(expected: string | null, rule: string): void {
    const { open: { uri, depth } } = this.#reporter;
    const pair = `${uri} ${expected}`;
    if (depth > 0 && this.#confused.has(pair)) return;
    // Between two of the schema's namespaces, it is more likely the prefix of this one tag that is wrong.
    const isKnown = expected !== null && [...this.#schema.elements.values()].some((element) => element.uri === uri);
    if (!isKnown && this.#confused.size < 100) this.#confused.add(pair);
    this.#reporter.report("wrong-namespace", rule, { found: uri ?? "", expected: expected ?? "" });
  }
}
