/** The tables of identity constraints, and how they pass from an element to its parent (part 1, 3.11.5). */
import type { IdentityConstraint } from "../_components.ts";
import { type Assessment, dangling, type Reference, report } from "./_assessment.ts";
import { reachOf } from "./_identity_path.ts";

type KeyTable = Set<string>;

/** A constraint on an open element. */
export interface Scope {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  /** The greatest depth that its selector can reach. */
  readonly reach: number;
  readonly table: KeyTable;
  /** For a `keyref`: the same element's table of the key, and the references that it does not have yet. */
  keyTable: KeyTable | undefined;
  readonly references: Map<string, Reference>;
}

/** The tables of an element's children, and the keys that two of them have, which then count for neither. */
type Inherited = Map<IdentityConstraint, [KeyTable, clashes: string[]]>;

export class KeyScopes {
  readonly #a: Assessment;
  /** For each key, how many open scopes refer to it. Its tables are let go when there is none. */
  readonly #referrers = new Map<IdentityConstraint | null, number>();
  /** By depth. */
  readonly #inherited: (Inherited | undefined)[] = [];

  constructor(a: Assessment) {
    this.#a = a;
  }

  /** The scopes of an element that starts. */
  open(constraints: readonly IdentityConstraint[], depth: number): Scope[] {
    const scopes = constraints.map((constraint): Scope => {
      this.#countReferrer(constraint, 1);
      const reach = depth + reachOf(constraint.selector);
      return { constraint, depth, reach, table: new Set(), keyTable: undefined, references: new Map() };
    });
    for (const scope of scopes) {
      scope.keyTable = scopes.find((other) => other.constraint === scope.constraint.refer)?.table;
    }
    return scopes;
  }

  /** For any element that ends: checks its `keyref`s, and hands its tables on. */
  close(scopes: readonly Scope[], depth: number): void {
    const inherited = this.#inherited[depth];
    if (scopes.length === 0 && inherited === undefined) return;
    this.#inherited[depth] = undefined;
    const tables = new Map<IdentityConstraint, KeyTable>();
    for (const [constraint, [table, clashes]] of inherited ?? []) {
      for (const key of clashes) table.delete(key);
      tables.set(constraint, table);
    }
    for (const { constraint, table } of scopes) tables.set(constraint, unite(table, tables.get(constraint)));
    for (const { constraint, references } of scopes) {
      this.#countReferrer(constraint, -1);
      const { refer } = constraint;
      if (refer === null) continue;
      for (const [site, texts] of dangling(this.#a, references, tables.get(refer))) {
        const details = { ...describeKey(constraint, texts), expected: refer.name };
        report(this.#a, "dangling-keyref", "identity-constraint.4.3", details, site);
      }
    }
    for (const [constraint, table] of tables) {
      if (!this.#referrers.get(constraint)) continue;
      const siblings = this.#inherited[depth - 1] ??= new Map();
      const [other, clashes = []] = siblings.get(constraint) ?? [];
      siblings.set(constraint, [unite(table, other, clashes), clashes]);
    }
  }

  #countReferrer({ refer }: IdentityConstraint, change: number): void {
    this.#referrers.set(refer, (this.#referrers.get(refer) ?? 0) + change);
  }
}

/** The details of an error about one tuple. */
export function describeKey({ name, fields }: IdentityConstraint, texts: readonly string[]): Record<string, string> {
  const field = fields.map(({ xpath }) => xpath).join(", ");
  return { constraint: name, field, value: texts.map((text) => `"${text}"`).join(", ") };
}

/** Moves the keys of the smaller table into the larger. */
function unite(a: KeyTable, b: KeyTable | undefined, clashes?: string[]): KeyTable {
  if (b === undefined) return a;
  if (a.size < b.size) [a, b] = [b, a];
  for (const key of b) {
    if (a.has(key)) clashes?.push(key);
    a.add(key);
  }
  return a;
}
