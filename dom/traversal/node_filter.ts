import type { Node } from "../nodes/node.ts";

/** Decides which nodes a `NodeIterator` or `TreeWalker` shows, by returning one of the `FILTER_` constants. */
export type NodeFilter = ((node: Node) => number) | { acceptNode(node: Node): number };

/**
 * The answers of a filter, and the bits of `whatToShow`.
 *
 * @example
 * ```ts
 * import { NodeFilter, parseDocumentSync } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = parseDocumentSync("<a>one<!--two--></a>");
 * assertEquals(document.createTreeWalker(document, NodeFilter.SHOW_COMMENT).nextNode()?.nodeValue, "two");
 * ```
 */
export const NodeFilter = {
  FILTER_ACCEPT: 1,
  FILTER_REJECT: 2,
  FILTER_SKIP: 3,
  SHOW_ALL: 0xffffffff,
  SHOW_ELEMENT: 0x1,
  SHOW_ATTRIBUTE: 0x2,
  SHOW_TEXT: 0x4,
  SHOW_CDATA_SECTION: 0x8,
  SHOW_ENTITY_REFERENCE: 0x10,
  SHOW_ENTITY: 0x20,
  SHOW_PROCESSING_INSTRUCTION: 0x40,
  SHOW_COMMENT: 0x80,
  SHOW_DOCUMENT: 0x100,
  SHOW_DOCUMENT_TYPE: 0x200,
  SHOW_DOCUMENT_FRAGMENT: 0x400,
  SHOW_NOTATION: 0x800,
} as const;
