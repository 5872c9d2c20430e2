import type { Node } from "../dom/nodes/node.ts";
import { NodeList as BaseList } from "../dom/nodes/node_list.ts";
import { serializeNodes } from "./_serializer.ts";
import type { SerializerArguments } from "./xml_serializer.ts";

/**
 * A list of nodes, with the methods that xmldom adds.
 *
 * @example
 * ```ts
 * import { DOMParser } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * const { childNodes } = new DOMParser().parseFromString("<a>one<b/></a>", "text/xml").documentElement!;
 * assertEquals(childNodes.filter((node) => node.nodeType === node.ELEMENT_NODE).length, 1);
 * assertEquals(String(childNodes), "one<b/>");
 * ```
 */
export class NodeList<T extends Node = Node> extends BaseList<T> {
  /** The nodes that pass `test`. */
  filter(test: (node: T, index: number, list: this) => unknown): T[] {
    return [...this].filter((node, index) => test(node, index, this));
  }

  /** The index of `node`, or -1. */
  indexOf(node: Node): number {
    return Array.prototype.indexOf.call(this, node);
  }

  /** The markup of all the nodes. */
  override toString(...options: SerializerArguments): string {
    return serializeNodes(this, options);
  }
}

/**
 * The result of `getElementsByTagName`. As in xmldom, it catches up with the document when `length` or `item` is used, but
 * not when it is indexed. So a loop that reads the length once can remove each element.
 *
 * @example
 * ```ts
 * import { DOMParser } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * const document = new DOMParser().parseFromString("<a><b/><b/></a>", "text/xml");
 * const list = document.getElementsByTagName("b");
 * for (let i = 0, length = list.length; i < length; i++) list[i].parentNode!.removeChild(list[i]);
 * assertEquals(list.length, 0);
 * ```
 */
export class LiveNodeList<T extends Node = Node> extends NodeList<T> {
  /** @internal */
  constructor(root: Node, live: Iterable<T>) {
    let nodes = [...live];
    let version = root._document._version;
    super({
      get length(): number {
        if (version !== root._document._version) [nodes, version] = [[...live], root._document._version];
        return nodes.length;
      },
      at: (index) => nodes[index],
    });
  }

  /** The node at `index` as the document is now, or `null`. */
  override item(index: number): T | null {
    return index < this.length ? super.item(index) : null;
  }

  /** The nodes in order, following changes to the document. */
  override *[Symbol.iterator](): IterableIterator<T> {
    const source = this._source;
    for (let i = 0; i < source.length; i++) yield source.at(i)!;
  }
}
