/**
 * The DOM: W3C Level 3 Core, Traversal and Range, with the browsers' `DOMParser` and `querySelector`.
 *
 * @example
 * ```ts
 * import { parseDocument, serialize } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = await parseDocument("<list><item>tea</item><item done='yes'>milk</item></list>");
 * for (const item of document.querySelectorAll("item[done]")) item.remove();
 * assertEquals(serialize(document), "<list><item>tea</item></list>");
 * ```
 *
 * @module
 */
export { DomBuilder } from "../dom/build/dom_builder.ts";
export { DOMParser } from "../dom/build/dom_parser.ts";
export type { Dialect, DialectOptions, DomOptions } from "../dom/build/options.ts";
export { parseDocument, parseDocumentSync } from "../dom/build/parse_document.ts";
export { Attr } from "../dom/nodes/attr.ts";
export { CharacterData } from "../dom/nodes/character_data.ts";
export { CDATASection, Comment, Document, DocumentFragment, DOMImplementation, Text } from "../dom/nodes/document.ts";
export { DocumentType } from "../dom/nodes/document_type.ts";
export { DOMConfiguration, DOMStringList } from "../dom/nodes/dom_configuration.ts";
export { DOMError, type DOMErrorHandler, type DOMLocator } from "../dom/nodes/dom_error.ts";
export * from "../dom/nodes/dom_implementation_registry.ts";
export { DOMTokenList } from "../dom/nodes/dom_token_list.ts";
export { Element, type InsertPosition } from "../dom/nodes/element.ts";
export { Entity } from "../dom/nodes/entity.ts";
export { EntityReference } from "../dom/nodes/entity_reference.ts";
export { NamedNodeMap } from "../dom/nodes/named_node_map.ts";
export { Node } from "../dom/nodes/node.ts";
export { NodeList } from "../dom/nodes/node_list.ts";
export { Notation } from "../dom/nodes/notation.ts";
export type { ParentNode } from "../dom/nodes/parent_node.ts";
export { ProcessingInstruction } from "../dom/nodes/processing_instruction.ts";
export { TypeInfo } from "../dom/nodes/type_info.ts";
export { type UserDataCallback, UserDataHandler } from "../dom/nodes/user_data.ts";
export { XMLDecl } from "../dom/nodes/xml_decl.ts";
export { Range } from "../dom/range/range.ts";
export { RangeException } from "../dom/range/range_exception.ts";
export * from "../dom/serialize/canonicalize_node.ts";
export { serialize, serializeToStream } from "../dom/serialize/serialize.ts";
export { XMLSerializer } from "../dom/serialize/xml_serializer.ts";
export { NodeFilter } from "../dom/traversal/node_filter.ts";
export { NodeIterator } from "../dom/traversal/node_iterator.ts";
export { TreeWalker } from "../dom/traversal/tree_walker.ts";
export type * from "../write/canonical/canonical_options.ts";
export * from "./_errors.ts";
