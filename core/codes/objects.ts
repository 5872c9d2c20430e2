/**
 * The codes of `objects/`.
 *
 * @ignore
 */
export type ObjectsCode =
  | "order-of-text"
  | "order-of-children"
  | "key-clash"
  | "async-conversion"
  | "object-root"
  | "object-cycle"
  | "object-value"
  | "object-nested-list"
  | "object-async"
  | "object-node"
  | "at-key";
