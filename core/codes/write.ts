/**
 * The codes of `write/`.
 *
 * @ignore
 */
export type WriteCode =
  | "write-bad-argument"
  | "write-bad-character"
  | "write-needs-reference"
  | "write-unencodable"
  | "write-bad-name"
  | "write-bad-comment"
  | "write-bad-instruction"
  | "write-unbound-prefix"
  | "write-bad-binding"
  | "write-repeated-attribute"
  | "write-second-root"
  | "write-no-root"
  | "write-wrong-end-tag"
  | "write-misplaced"
  | "write-unclosed"
  | "write-undeclared-entity"
  | "write-after-end";
