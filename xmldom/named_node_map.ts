import type { Attr } from "../dom/nodes/attr.ts";
import type { Element } from "../dom/nodes/element.ts";
import type { MapOwner } from "../dom/nodes/named_node_map.ts";
import { attributeNodes, removeAttributeNode, setAttributeNode } from "../dom/tree/_attributes.ts";
import { checkWritable } from "../dom/tree/_errors.ts";
import { fill, PlainMap } from "./_plain.ts";

/**
 * The attributes of an element.
 *
 * @example
 * ```ts
 * import { DOMParser } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * const { attributes } = new DOMParser().parseFromString("<a id='1'/>", "text/xml").documentElement!;
 * assertEquals([attributes.length, attributes[0].name], [1, "id"]);
 * ```
 */
export class NamedNodeMap extends PlainMap {
  /** The number of attributes. */
  override length = 0;
  readonly #element: Element;

  /** @internal */
  constructor(element: Element) {
    super();
    this.#element = element;
    this._refresh();
  }

  /** @internal */
  override get _source(): Attr[] {
    return attributeNodes(this.#element);
  }

  /** @internal */
  override get _owner(): MapOwner<Attr> {
    const element = this.#element;
    return {
      check: () => checkWritable(element),
      set: (node, byNamespace) => setAttributeNode(element, node, byNamespace),
      remove: (node) => removeAttributeNode(element, node),
    };
  }

  /** @internal */
  _refresh(): void {
    const nodes = this._source;
    fill(this, this.length, nodes);
    this.length = nodes.length;
  }
}
