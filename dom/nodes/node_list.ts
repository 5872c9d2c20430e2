import { XHTML_NAMESPACE } from "../tree/_constants.ts";
import { isElement } from "../tree/_tree.ts";
import { IterableList } from "./_indexed.ts";
import type { Node } from "./node.ts";

/**
 * Nodes in document order, with `length`, `item(i)`, `[i]` and iteration. All lists are live, but for the result of
 * `querySelectorAll`.
 */
export class NodeList<T extends Node = Node> extends IterableList<T> {
  /** The first element whose `id` is `key`, or that is in the XHTML namespace and has this `name`; else `null`. */
  namedItem(key: string): T | null {
    key = `${key}`;
    for (const node of key ? this : []) {
      const has = (name: string): boolean => isElement(node) && node.getAttributeNS(null, name) === key;
      if (has("id") || (node.namespaceURI === XHTML_NAMESPACE && has("name"))) return node;
    }
    return null;
  }

  /** `NodeList` */
  get [Symbol.toStringTag](): string {
    return "NodeList";
  }
}
