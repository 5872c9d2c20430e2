import type { Node } from "../nodes/node.ts";
import { READ_ONLY } from "./_state.ts";

type ErrorName =
  | "HierarchyRequest"
  | "InUseAttribute"
  | "IndexSize"
  | "InvalidAccess"
  | "InvalidCharacter"
  | "InvalidState"
  | "Namespace"
  | "NoModificationAllowed"
  | "NotFound"
  | "NotSupported"
  | "Syntax"
  | "TypeMismatch"
  | "WrongDocument";

/** Throws the platform's `DOMException`, which derives the legacy `code` from the name. */
export function fail(name: ErrorName, message: string): never {
  throw new DOMException(message, name + "Error");
}

export function checkWritable(node: Node): void {
  if (node._state.flags & READ_ONLY) {
    fail("NoModificationAllowed", `${node.nodeName} is read-only: it belongs to an entity or the DTD`);
  }
}

/** Refuses what is not one of our nodes, such as `null` or a node of another DOM. */
export function checkNode(value: Node): void {
  if (!value?._state) throw new TypeError(`Expected a node of this DOM, but got ${value}`);
}

/** The `web` dialect adopts a node of another document; the `w3c` dialect refuses it. */
export function checkSameDocument(target: Node, node: Node): void {
  const document = target._document;
  const owner = node._document;
  if (!document._web && owner !== document && !owner._standsIn && (node.ownerDocument || node === owner)) {
    fail("WrongDocument", `${node.nodeName} belongs to another document; use importNode or adoptNode`);
  }
}
