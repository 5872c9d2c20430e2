/** `importNode`, `adoptNode` and `renameNode` */
import type { Attr } from "../nodes/attr.ts";
import type { Document } from "../nodes/document.ts";
import type { Node } from "../nodes/node.ts";
import { callHandlers, UserDataHandler } from "../nodes/user_data.ts";
import { removeAttributeNode, resetDefaults, setAttributeNode } from "./_attributes.ts";
import { ATTRIBUTE, DOCUMENT, DOCUMENT_TYPE, ENTITY, NOTATION } from "./_constants.ts";
import { Copier } from "./_copy.ts";
import { checkNode, checkWritable, fail } from "./_errors.ts";
import { adopt, remove, reportAdoption } from "./_mutation.ts";
import { qualifiedName } from "./_names.ts";
import { isElement } from "./_tree.ts";

function checkMovable(document: Document, node: Node): void {
  checkNode(node);
  if (node.nodeType === DOCUMENT || (node.nodeType === DOCUMENT_TYPE && !document._web)) {
    fail("NotSupported", `${node.nodeName} cannot pass to another document`);
  }
}

export function importNode<T extends Node>(document: Document, node: T, deep: boolean): T {
  checkMovable(document, node);
  const copier = new Copier(document, !document._web);
  const copy = copier.copy(node, deep);
  copier.report(UserDataHandler.NODE_IMPORTED);
  return copy;
}

export function adoptNode(document: Document, node: Node): void {
  checkMovable(document, node);
  if (node.nodeType === ENTITY || node.nodeType === NOTATION) {
    checkWritable(node);
    fail("NotSupported", `${node.nodeName} cannot be adopted; import it`);
  }
  if (node._parent) remove(node._parent, node);
  else if (node._holder) removeAttributeNode((node as Attr)._element!, node as Attr);
  reportAdoption(adopt(document, node));
}

export function renameNode(document: Document, node: Node, namespaceURI: string | null, name: string): void {
  checkNode(node);
  const renamable = isElement(node) || node.nodeType === ATTRIBUTE;
  if (!renamable) fail("NotSupported", `${node.nodeName} is neither an element nor an attribute`);
  if (node._document !== document) fail("WrongDocument", `${node.nodeName} belongs to another document`);
  checkWritable(node);
  const parts = qualifiedName(document, namespaceURI, name);
  if (isElement(node)) {
    node._rename(parts);
    resetDefaults(node);
  } else {
    const attribute = node as Attr;
    const element = attribute._element;
    if (element) removeAttributeNode(element, attribute);
    attribute._name = parts;
    if (element) setAttributeNode(element, attribute, true);
  }
  callHandlers(UserDataHandler.NODE_RENAMED, node, null);
}
