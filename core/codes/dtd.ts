/**
 * The codes of `dtd/`.
 *
 * @ignore
 */
export type DtdCode =
  | "missing-dtd"
  | "unresolved-entity"
  | "declaration-not-allowed"
  | "wrong-root"
  | "undeclared-element"
  | "element-not-allowed"
  | "text-not-allowed"
  | "incomplete-content"
  | "content-in-empty-element"
  | "undeclared-attribute"
  | "missing-attribute"
  | "fixed-attribute"
  | "invalid-attribute-value"
  | "duplicate-id"
  | "unknown-id"
  | "unknown-unparsed-entity"
  | "unknown-entity"
  | "undeclared-notation"
  | "duplicate-declaration"
  | "duplicate-token"
  | "second-attribute-of-type"
  | "id-with-default"
  | "notation-on-empty-element"
  | "invalid-xml-space"
  | "improper-nesting"
  | "standalone-attribute"
  | "standalone-whitespace";
