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
export { Attr } from "./attr.ts";
export { CDATASection } from "./cdata_section.ts";
export { CharacterData } from "./character_data.ts";
export { Comment } from "./comment.ts";
export { Document } from "./document.ts";
export { DocumentFragment } from "./document_fragment.ts";
export { DocumentType } from "./document_type.ts";
export { DomBuilder } from "./dom_builder.ts";
export { DOMConfiguration, DOMStringList } from "./dom_configuration.ts";
export { DOMError, type DOMErrorHandler, type DOMLocator } from "./dom_error.ts";
export { DOMImplementation } from "./dom_implementation.ts";
export * from "./dom_implementation_registry.ts";
export { DOMParser } from "./dom_parser.ts";
export { Element } from "./element.ts";
export { Entity } from "./entity.ts";
export { EntityReference } from "./entity_reference.ts";
export { NamedNodeMap } from "./named_node_map.ts";
export { Node } from "./node.ts";
export { NodeList } from "./node_list.ts";
export { Notation } from "./notation.ts";
export type { Dialect, DialectOptions, DomOptions } from "./options.ts";
export type { ParentNode } from "./parent_node.ts";
export { parseDocument, parseDocumentSync } from "./parse_document.ts";
export { ProcessingInstruction } from "./processing_instruction.ts";
export { Range } from "./range/range.ts";
export { RangeException } from "./range/range_exception.ts";
export { serialize, serializeToStream } from "./serialize.ts";
export { Text } from "./text.ts";
export { NodeFilter } from "./traversal/node_filter.ts";
export { NodeIterator } from "./traversal/node_iterator.ts";
export { TreeWalker } from "./traversal/tree_walker.ts";
export { TypeInfo } from "./type_info.ts";
export { type UserDataCallback, UserDataHandler } from "./user_data.ts";
export { XMLDecl } from "./xml_decl.ts";
export { XMLSerializer } from "./xml_serializer.ts";
