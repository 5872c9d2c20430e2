/** `unique`, `key` and `keyref` (part 1, 3.11.4). The paths run as the events pass; only tuples are kept. */
import { XMLNS_NAMESPACE } from "../../core/_chars.ts";
import { detach } from "../../core/_strings.ts";
import { checkValue, type SimpleType, type ValueContext, valueKey } from "../datatypes/mod.ts";
import { type Assessment, limitError, report, siteOf } from "./_assessment.ts";
import type { TypedAttribute } from "./_attributes.ts";
import { reachOf, selects } from "./_identity_path.ts";
import { describeKey, KeyScopes, type Scope } from "./_key_scopes.ts";
import type { OpenElement } from "./_open_element.ts";
import { ANY_TEXT, VALUE_TEXT } from "./_plan.ts";

/** Each open scope and target costs time at every element that its paths can reach. */
const MOST_WATCHERS = 1000;

/** An open element that a selector has matched. */
interface Target {
  readonly scope: Scope;
  readonly depth: number;
  readonly reach: number;
  /** By field: the value's key, or `null` for a nil element; and its text. */
  readonly keys: (string | null)[];
  readonly texts: string[];
  /** Whether a field is wrong, which was reported. */
  failed: boolean;
  readonly errorsBefore: number;
}

/** What an open element has to do with constraints. Most share their lists with the parent. */
interface Level {
  readonly own: readonly Scope[];
  /** Its own, and those of its ancestors that reach down to it. */
  readonly scopes: readonly Scope[];
  readonly targets: readonly Target[];
  /** The fields that it is the value of. */
  readonly fields: [Target, number][];
}

const NONE: readonly never[] = [];

export class IdentityChecker {
  readonly #a: Assessment;
  readonly #scopes: KeyScopes;
  readonly #levels: Level[] = [];
  #lastError = "";

  constructor(a: Assessment) {
    this.#a = a;
    this.#scopes = new KeyScopes(a);
  }

  /** Whether an open element has a constraint. Then each element that is assessed must be passed in. */
  get active(): boolean {
    return this.#levels.length > 0;
  }

  start(open: OpenElement, attributes: readonly TypedAttribute[], errorsBefore: number): void {
    const { depth } = open;
    const outer = this.#levels.at(-1);
    const constraints = open.declaration?.identityConstraints ?? NONE;
    const own = constraints.length > 0 ? this.#scopes.open(constraints, depth) : NONE;
    let scopes = reaching(outer?.scopes ?? NONE, depth);
    let targets = reaching(outer?.targets ?? NONE, depth);
    if (own.length > 0) scopes = scopes.concat(own);
    for (const scope of scopes) {
      const { selector, fields } = scope.constraint;
      if (!selects(selector, scope.depth, open, null)) continue;
      const reach = fields.reduce((most, field) => Math.max(most, depth + reachOf(field)), 0);
      targets = [...targets, { scope, depth, reach, keys: [], texts: [], failed: false, errorsBefore }];
    }
    if (scopes.length + targets.length > MOST_WATCHERS) {
      throw limitError(this.#a, "max-open-constraints", MOST_WATCHERS);
    }

    const fields: Level["fields"] = [];
    this.#levels.push({ own, scopes, targets, fields });
    for (const target of targets) {
      target.scope.constraint.fields.forEach((field, index) => {
        if (selects(field, target.depth, open, null)) fields.push([target, index]);
        for (const attribute of attributes) {
          if (attribute.uri === XMLNS_NAMESPACE || !selects(field, target.depth, open, attribute)) continue;
          const type = attribute.schemaType?.definition as SimpleType;
          this.#setField(target, index, type, attribute.value, this.#a.host);
        }
      });
    }
    if (fields.length > 0 && open.text === ANY_TEXT && open.plan!.simple) open.text = VALUE_TEXT;
  }

  /** `text` is the element's value, if it has one. */
  end(open: OpenElement, text: string, context: ValueContext): void {
    const { own, targets, fields } = this.#levels.pop()!;
    for (const [target, index] of fields) {
      const nillable = open.declaration?.nillable && target.scope.constraint.kind === "key";
      this.#setField(target, index, nillable ? null : open.plan!.simple, open.nil ? null : text, context);
    }
    for (const target of targets) if (target.depth === open.depth) this.#endTarget(target, open);
    this.#scopes.close(own, open.depth);
  }

  #setField(target: Target, index: number, type: SimpleType | null, text: string | null, context: ValueContext): void {
    if (target.failed) return;
    if (!type || target.keys[index] !== undefined) {
      target.failed = true;
      this.#reportField(target, "invalid-key-field", "3", index);
    } else if (text === null) target.keys[index] = null;
    else if (checkValue(type, text, context) !== null) target.failed = true;
    else {
      target.keys[index] = valueKey(type, text, context);
      target.texts[index] = text;
    }
  }

  #endTarget(target: Target, open: OpenElement): void {
    const { scope: { constraint, table, keyTable, references }, keys, texts } = target;
    const missing = constraint.fields.findIndex((_, index) => typeof keys[index] !== "string");
    if (target.failed || missing >= 0) {
      if (!target.failed && constraint.kind !== "key") return;
      this.#a.lost++;
      if (!target.failed) this.#reportField(target, "missing-key", "4.2.1", missing);
      return;
    }
    const key = detach(keys.length === 1 ? keys[0]! : JSON.stringify(keys));
    if (constraint.kind === "keyref") {
      if (keyTable?.has(key) || references.has(key)) return;
      references.set(key, [siteOf(this.#a), texts.map((text) => detach(text.trim()))]);
    } else if (!table.has(key)) table.add(key);
    else if (!open.faulty) {
      this.#a.lost++;
      this.#reportOnce("repeated-key", constraint.kind === "key" ? "4.2.2" : "4.1", describeKey(constraint, texts));
    }
  }

  /** A field that is absent or doubled after another error in its element is most likely the same mistake. */
  #reportField(target: Target, code: "missing-key" | "invalid-key-field", clause: string, index: number): void {
    const { name, fields } = target.scope.constraint;
    if (this.#a.count > target.errorsBefore) return;
    this.#reportOnce(code, clause, { constraint: name, field: fields[index].xpath });
  }

  /** An element that several scopes select gets one error. */
  #reportOnce(code: "missing-key" | "invalid-key-field" | "repeated-key", clause: string, details: Details): void {
    const site = siteOf(this.#a);
    const error = `${site[1]} ${details.field}`;
    if (error !== this.#lastError) report(this.#a, code, `identity-constraint.${clause}`, details, site);
    this.#lastError = error;
  }
}

type Details = Record<string, string>;

/** Those that can match at this depth. It is the same list if all can. */
function reaching<Watcher extends Scope | Target>(watchers: readonly Watcher[], depth: number): readonly Watcher[] {
  const reaches = ({ reach }: Watcher): boolean => reach >= depth;
  return watchers.every(reaches) ? watchers : watchers.filter(reaches);
}
