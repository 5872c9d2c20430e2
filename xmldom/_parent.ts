/** What xmldom's documents and elements share: their lists of elements. */
import type { Node } from "../dom/nodes/node.ts";
import type { ParentNode } from "../dom/nodes/parent_node.ts";
import { type Mixed, withXmldom } from "./_node.ts";
import type { Element } from "./element.ts";
import { LiveNodeList } from "./node_list.ts";

/** The lists of elements of a document or an element. */
export interface XmldomParent {
  /** The children that are elements. */
  readonly children: LiveNodeList<Element>;
  /** The descendants with this name; `*` matches all. */
  getElementsByTagName(name: string): LiveNodeList<Element>;
  /** The descendants with this namespace and local name; `*` matches all. */
  getElementsByTagNameNS(namespaceURI: string | null, localName: string): LiveNodeList<Element>;
  /** The descendants that have all of these classes. */
  getElementsByClassName(names: string): LiveNodeList<Element>;
}

export function withLists<Base extends abstract new (...args: never) => Node>(base: Base): Mixed<Base, XmldomParent> {
  abstract class Lists extends (withXmldom(base) as unknown as typeof ParentNode) implements XmldomParent {
    declare _elements: LiveNodeList<Element> | undefined;

    override get children(): LiveNodeList<Element> {
      return (this._elements ??= listOf(this, super.children))._refresh();
    }

    override getElementsByTagName(name: string): LiveNodeList<Element> {
      return listOf(this, super.getElementsByTagName(name));
    }

    override getElementsByTagNameNS(namespaceURI: string | null, localName: string): LiveNodeList<Element> {
      return listOf(this, super.getElementsByTagNameNS(namespaceURI, localName));
    }

    override getElementsByClassName(names: string): LiveNodeList<Element> {
      return listOf(this, super.getElementsByClassName(names));
    }
  }
  return Lists as unknown as Mixed<Base, XmldomParent>;
}

function listOf(root: Node, live: Iterable<Node>): LiveNodeList<Element> {
  return new LiveNodeList(root, live as Iterable<Element>);
}
