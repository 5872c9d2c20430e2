import type { Node } from "../dom/nodes/node.ts";
import { serializeNodes } from "./_serializer.ts";

/** Gets each node and attribute before it is written, and gives a node to write, markup, or nothing to leave it out. */
export type NodeFilter = (node: Node) => Node | string | null | undefined | false;

/** The options of `serializeToString` and of a node's `toString`. */
export interface XMLSerializerOptions {
  /** Throw an `InvalidStateError` instead of writing a name or data that would not be well-formed. Default: `false`. */
  requireWellFormed?: boolean;
  /** Write a CDATA section that holds `]]>` as two. Default: `true`. */
  splitCDATASections?: boolean;
  /** Replaces or leaves out nodes. */
  nodeFilter?: NodeFilter;
}

/** What follows the node in `serializeToString`: as in xmldom 0.9, or as in 0.8. */
export type SerializerArguments =
  | [options?: XMLSerializerOptions | NodeFilter | null]
  | [isHtml?: boolean | null, nodeFilter?: NodeFilter | null, options?: XMLSerializerOptions];

/**
 * Writes nodes as xmldom does. They may come from any DOM.
 *
 * @example
 * ```ts
 * import { DOMParser, XMLSerializer } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * const document = new DOMParser().parseFromString("<a><!-- draft --><b/></a>", "text/xml");
 * const text = new XMLSerializer().serializeToString(document, (node) => node.nodeType !== node.COMMENT_NODE && node);
 * assertEquals(text, "<a><b/></a>");
 * ```
 */
export class XMLSerializer {
  /** The markup of `node`. */
  serializeToString(node: Node, ...options: SerializerArguments): string {
    return serializeNodes([node], options);
  }
}
