/**
 * The codes of `schema/bind/` and `objects/bound/`.
 *
 * @ignore
 */
export type BindCode =
  | "field-missing"
  | "field-unknown"
  | "field-wrong-kind"
  | "field-empty"
  | "field-unbound-prefix"
  | "number-inexact";
