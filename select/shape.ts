/**
 * The fields of a record, each with a path that starts at the match: `"path"` for the text of the first element or
 * attribute there, `["path"]` for the text of every one, and `["path", shape]` for a record of every one.
 */
export interface Shape {
  /** Not tuples, since TypeScript widens those to arrays in a shape that is declared without `as const`. */
  readonly [field: string]: string | readonly (string | Shape)[];
}

/** The record that `extract` yields for a shape. */
export type Extracted<S extends Shape> = { -readonly [Field in keyof S]: ExtractedField<S[Field]> };

/** The value of one field of a shape. */
export type ExtractedField<Field> = Field extends string ? string | undefined
  : Field extends readonly string[] ? string[]
  : Field extends readonly (infer Item)[] ? Extracted<Extract<Exclude<Item, string>, Shape>>[]
  : never;
