import type { Reporter, Site } from "./_reporter.ts";

/** A reference that has found no key so far. */
export interface Reference {
  readonly site: Site;
  /** Its values as the document has them. */
  readonly texts: readonly string[];
}

/** The values of a key, or a document's IDs. */
export class KeyTable {
  readonly keys = new Set<string>();
  /** How many keys a reported mistake has cost. As many references may dangle because of it. */
  lost = 0;
}

/** Those of the references that still dangle, and not because of a mistake that was reported. One for each value. */
export function dangling(references: Map<string, Reference>, table: KeyTable, reporter: Reporter): Reference[] {
  const left = [];
  for (const [key, reference] of references) {
    if (!table.keys.has(key) && !reference.texts.some((text) => reporter.unchecked.has(text))) left.push(reference);
  }
  return left.length > table.lost ? left : [];
}
