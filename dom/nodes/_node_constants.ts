/**
 * The constants of `Node`, on the class and on each node.
 * @internal
 */
export abstract class NodeConstants {
  /** An `Element`. */
  static readonly ELEMENT_NODE = 1;
  /** An `Attr`. */
  static readonly ATTRIBUTE_NODE = 2;
  /** A `Text`. */
  static readonly TEXT_NODE = 3;
  /** A `CDATASection`. */
  static readonly CDATA_SECTION_NODE = 4;
  /** An `EntityReference`. */
  static readonly ENTITY_REFERENCE_NODE = 5;
  /** An `Entity`. */
  static readonly ENTITY_NODE = 6;
  /** A `ProcessingInstruction`. */
  static readonly PROCESSING_INSTRUCTION_NODE = 7;
  /** A `Comment`. */
  static readonly COMMENT_NODE = 8;
  /** A `Document`. */
  static readonly DOCUMENT_NODE = 9;
  /** A `DocumentType`. */
  static readonly DOCUMENT_TYPE_NODE = 10;
  /** A `DocumentFragment`. */
  static readonly DOCUMENT_FRAGMENT_NODE = 11;
  /** A `Notation`. */
  static readonly NOTATION_NODE = 12;
  /** An `XMLDecl`. */
  static readonly XML_DECL_NODE = 13;
  /** The nodes are in different trees. */
  static readonly DOCUMENT_POSITION_DISCONNECTED = 1;
  /** The other node comes first. */
  static readonly DOCUMENT_POSITION_PRECEDING = 2;
  /** The other node comes later. */
  static readonly DOCUMENT_POSITION_FOLLOWING = 4;
  /** The other node is an ancestor. */
  static readonly DOCUMENT_POSITION_CONTAINS = 8;
  /** The other node is a descendant. */
  static readonly DOCUMENT_POSITION_CONTAINED_BY = 16;
  /** The order is arbitrary, though stable. */
  static readonly DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC = 32;

  /** An `Element`. */
  declare readonly ELEMENT_NODE: 1;
  /** An `Attr`. */
  declare readonly ATTRIBUTE_NODE: 2;
  /** A `Text`. */
  declare readonly TEXT_NODE: 3;
  /** A `CDATASection`. */
  declare readonly CDATA_SECTION_NODE: 4;
  /** An `EntityReference`. */
  declare readonly ENTITY_REFERENCE_NODE: 5;
  /** An `Entity`. */
  declare readonly ENTITY_NODE: 6;
  /** A `ProcessingInstruction`. */
  declare readonly PROCESSING_INSTRUCTION_NODE: 7;
  /** A `Comment`. */
  declare readonly COMMENT_NODE: 8;
  /** A `Document`. */
  declare readonly DOCUMENT_NODE: 9;
  /** A `DocumentType`. */
  declare readonly DOCUMENT_TYPE_NODE: 10;
  /** A `DocumentFragment`. */
  declare readonly DOCUMENT_FRAGMENT_NODE: 11;
  /** A `Notation`. */
  declare readonly NOTATION_NODE: 12;
  /** An `XMLDecl`. */
  declare readonly XML_DECL_NODE: 13;
  /** The nodes are in different trees. */
  declare readonly DOCUMENT_POSITION_DISCONNECTED: 1;
  /** The other node comes first. */
  declare readonly DOCUMENT_POSITION_PRECEDING: 2;
  /** The other node comes later. */
  declare readonly DOCUMENT_POSITION_FOLLOWING: 4;
  /** The other node is an ancestor. */
  declare readonly DOCUMENT_POSITION_CONTAINS: 8;
  /** The other node is a descendant. */
  declare readonly DOCUMENT_POSITION_CONTAINED_BY: 16;
  /** The order is arbitrary, though stable. */
  declare readonly DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: 32;
}

/** Puts the constants on the prototype. The first document does it, so that an import has no side effect. */
export function shareConstants(): void {
  if (!NodeConstants.prototype.ELEMENT_NODE) Object.assign(NodeConstants.prototype, NodeConstants);
}
