/** All that xmldom exports, from its index and from the files under `lib/` that programs import. */
export { CharacterData } from "../dom/nodes/character_data.ts";
export { Entity } from "../dom/nodes/entity.ts";
export { Node } from "../dom/nodes/node.ts";
export { Notation } from "../dom/nodes/notation.ts";
export { htmlEntities as entityMap, htmlEntities as HTML_ENTITIES } from "../read/html_entities.ts";
export type { XmldomNode } from "./_node.ts";
export type { XmldomParent } from "./_parent.ts";
export type { VersionOptions } from "./_version.ts";
export * from "./conventions.ts";
export { Document, DOMImplementation } from "./document.ts";
export * from "./dom_parser.ts";
export { Attr } from "./attr.ts";
export { Element } from "./element.ts";
export * from "./errors.ts";
export {
  CDATASection,
  Comment,
  DocumentFragment,
  DocumentType,
  EntityReference,
  ProcessingInstruction,
  Text,
} from "./leaves.ts";
export * from "./named_node_map.ts";
export * from "./node_list.ts";
export * from "./walk_dom.ts";
export * from "./xml_serializer.ts";
