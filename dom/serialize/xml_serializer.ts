import { ATTRIBUTE } from "../tree/_constants.ts";
import type { NodeOptions } from "./_node_writer.ts";
import type { Node } from "../nodes/node.ts";
import { serialize } from "./serialize.ts";

/**
 * The browsers' `XMLSerializer`. Unlike theirs, it throws an `XmlError` rather than write what is not well-formed.
 *
 * @example
 * ```ts
 * import { DOMParser, XMLSerializer } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = new DOMParser().parseFromString("<a b='c'></a>", "text/xml");
 * assertEquals(new XMLSerializer().serializeToString(document), '<a b="c"/>');
 * ```
 */
export class XMLSerializer {
  /** The name of the interface, as in browsers. */
  get [Symbol.toStringTag](): string {
    return "XMLSerializer";
  }

  /** A node and its subtree as XML. An attribute alone gives `""`, as in browsers. */
  serializeToString(node: Node): string {
    const options: NodeOptions = { browser: true };
    return node?.nodeType === ATTRIBUTE ? "" : serialize(node, options);
  }
}
