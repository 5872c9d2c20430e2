/** `unique`, `key` and `keyref` (part 1, 3.11.4 and 3.11.5). The paths run as the events pass; only tuples are kept. */
import { XMLNS_NAMESPACE } from "../../core/_chars.ts";
import { detach } from "../../core/_strings.ts";
import type { IdentityConstraint } from "../_components.ts";
import { checkValue, type SimpleType, type ValueContext, valueKey } from "../datatypes/mod.ts";
import type { TypedAttribute } from "./_attributes.ts";
import { type IdentityPath, passes } from "./_identity_path.ts";
import { dangling, KeyTable, type Reference } from "./_key_table.ts";
import type { OpenElement } from "./_open_element.ts";
import { ANY_TEXT, VALUE_TEXT } from "./_plan.ts";
import type { Reporter } from "./_reporter.ts";

/** Each open scope and target costs time at every element that its paths can reach. */
const MOST_WATCHERS = 1000;

/** A constraint on an open element. */
interface Scope {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  /** The greatest depth that its selector can reach. */
  readonly reach: number;
  readonly table: KeyTable;
  /** For a `keyref`: the same element's table of the key, and the references that it does not have yet. */
  keyTable?: KeyTable;
  readonly references: Map<string, Reference>;
}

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

/** What an open element has to do with constraints. */
interface Level {
  /** Its own, and those of its ancestors that reach down to it. */
  readonly scopes: Scope[];
  readonly targets: Target[];
  /** The fields that it is the value of. */
  readonly fields: [Target, number][];
  /** The tables of its descendants, and the keys that two of them have, which then count for neither. */
  below?: Map<IdentityConstraint, [KeyTable, clashes: string[]]>;
}

export class IdentityChecker {
  readonly #reporter: Reporter;
  readonly #levels: Level[] = [];
  /** For each key, how many open scopes refer to it. */
  readonly #referrers = new Map<IdentityConstraint | null, number>();
  #lastError = "";

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  /** Whether an open element has a constraint. Then each element that is assessed must be passed in. */
  get active(): boolean {
    return this.#levels.length > 0;
  }

  start(open: OpenElement, attributes: readonly TypedAttribute[], errorsBefore: number): void {
    const { depth } = open;
    const outer = this.#levels.at(-1);
    const scopes = outer?.scopes.filter(({ reach }) => reach >= depth) ?? [];
    const targets = outer?.targets.filter(({ reach }) => reach >= depth) ?? [];
    const level: Level = { scopes, targets, fields: [] };
    this.#levels.push(level);

    const own = open.declaration?.identityConstraints.map((constraint): Scope => {
      this.#countReferrer(constraint, 1);
      const reach = depth + reachOf(constraint.selector.paths as IdentityPath[]);
      return { constraint, depth, reach, table: new KeyTable(), references: new Map() };
    }) ?? [];
    for (const scope of own) {
      scope.keyTable = own.find((other) => other.constraint === scope.constraint.refer)?.table;
      scopes.push(scope);
    }
    for (const scope of scopes) {
      const { selector, fields } = scope.constraint;
      if (!(selector.paths as IdentityPath[]).some((path) => leadsTo(path, scope.depth, open))) continue;
      const reach = depth + reachOf(fields.flatMap(({ paths }) => paths as IdentityPath[]));
      targets.push({ scope, depth, reach, keys: [], texts: [], failed: false, errorsBefore });
    }
    if (scopes.length + targets.length > MOST_WATCHERS) {
      throw this.#reporter.limitError("max-open-constraints", MOST_WATCHERS);
    }

    for (const target of targets) {
      target.scope.constraint.fields.forEach((field, index) => {
        const paths = (field.paths as IdentityPath[]).filter((path) => leadsTo(path, target.depth, open));
        if (paths.some((path) => path.attribute === null)) {
          level.fields.push([target, index]);
          if (open.text === ANY_TEXT && open.plan!.simple) open.text = VALUE_TEXT;
        }
        for (const each of paths.length > 0 ? attributes : []) {
          if (each.uri === XMLNS_NAMESPACE || !paths.some(({ attribute }) => attribute && passes(attribute, each))) {
            continue;
          }
          this.#setField(target, index, each.schemaType?.definition as SimpleType, each.value, this.#reporter.host);
        }
      });
    }
  }

  /** `text` is the element's value, if it has one. */
  end(open: OpenElement, text: string, context: ValueContext): void {
    const { scopes, targets, fields, below = new Map() } = this.#levels.pop()!;
    for (const [target, index] of fields) {
      const nillable = open.declaration?.nillable && target.scope.constraint.kind === "key";
      this.#setField(target, index, nillable ? null : open.plan!.simple, open.nil ? null : text, context);
    }
    for (const target of targets) if (target.depth === open.depth) this.#endTarget(target, open);

    const own = scopes.filter(({ depth }) => depth === open.depth);
    const tables = new Map<IdentityConstraint, KeyTable>();
    for (const [constraint, [table, clashes]] of below) {
      for (const key of clashes) table.keys.delete(key);
      tables.set(constraint, table);
    }
    for (const { constraint, table } of own) tables.set(constraint, unite(table, tables.get(constraint)));
    for (const { constraint, references } of own) {
      this.#countReferrer(constraint, -1);
      const { refer } = constraint;
      if (refer === null) continue;
      for (const { site, texts } of dangling(references, tables.get(refer) ?? new KeyTable(), this.#reporter)) {
        const details = { ...describe(constraint, texts), expected: refer.name };
        this.#reporter.report("dangling-keyref", "identity-constraint.4.3", details, site);
      }
    }
    for (const [constraint, table] of tables) {
      if (!this.#referrers.get(constraint)) continue;
      const siblings = this.#levels.at(-1)!.below ??= new Map();
      const [other, clashes = []] = siblings.get(constraint) ?? [];
      siblings.set(constraint, [unite(table, other, clashes), clashes]);
    }
  }

  #countReferrer({ refer }: IdentityConstraint, change: number): void {
    this.#referrers.set(refer, (this.#referrers.get(refer) ?? 0) + change);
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
      table.lost++;
      if (!target.failed) this.#reportField(target, "missing-key", "4.2.1", missing);
      return;
    }
    const key = detach(keys.length === 1 ? keys[0]! : JSON.stringify(keys));
    if (constraint.kind === "keyref") {
      if (keyTable?.keys.has(key) || references.has(key)) return;
      references.set(key, { site: this.#reporter.site(), texts: texts.map((text) => detach(text.trim())) });
    } else if (!table.keys.has(key)) table.keys.add(key);
    else if (!open.faulty) {
      table.lost++;
      this.#reportOnce("repeated-key", constraint.kind === "key" ? "4.2.2" : "4.1", describe(constraint, texts));
    }
  }

  /** A field that is absent or doubled after another error in its element is most likely the same mistake. */
  #reportField(target: Target, code: "missing-key" | "invalid-key-field", clause: string, index: number): void {
    const { name, fields } = target.scope.constraint;
    if (this.#reporter.count > target.errorsBefore) return;
    this.#reportOnce(code, clause, { constraint: name, field: fields[index].xpath });
  }

  /** An element that several scopes select gets one error. */
  #reportOnce(code: "missing-key" | "invalid-key-field" | "repeated-key", clause: string, details: Details): void {
    const site = this.#reporter.site();
    const error = `${site.path} ${details.field}`;
    if (error !== this.#lastError) this.#reporter.report(code, `identity-constraint.${clause}`, details, site);
    this.#lastError = error;
  }
}

type Details = Record<string, string>;

function describe({ name, fields }: IdentityConstraint, texts: readonly string[]): Details {
  const field = fields.map(({ xpath }) => xpath).join(", ");
  return { constraint: name, field, value: texts.map((text) => `"${text}"`).join(", ") };
}

function reachOf(paths: readonly IdentityPath[]): number {
  return paths.reduce((most, { anyDepth, steps }) => Math.max(most, anyDepth ? Infinity : steps.length), 0);
}

/** Whether the element steps of `path` lead from the open element at depth `from` to `open`. */
function leadsTo({ anyDepth, steps }: IdentityPath, from: number, open: OpenElement): boolean {
  const spare = open.depth - from - steps.length;
  if (spare < 0 || (spare > 0 && !anyDepth)) return false;
  for (let i = steps.length - 1; i >= 0; i--, open = open.parent!) if (!passes(steps[i], open)) return false;
  return true;
}

/** Moves the keys of the smaller table into the larger. */
function unite(a: KeyTable, b: KeyTable = new KeyTable(), clashes?: string[]): KeyTable {
  if (a.keys.size < b.keys.size) [a, b] = [b, a];
  for (const key of b.keys) {
    if (a.keys.has(key)) clashes?.push(key);
    a.keys.add(key);
  }
  a.lost += b.lost;
  return a;
}
