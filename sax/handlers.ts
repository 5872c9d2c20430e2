import type { AttributeMode, EntityDefinition } from "../core/dtd.ts";
import type {
  AttributeDeclEvent,
  DtdWhitespaceEvent,
  ElementDeclEvent,
  EndAttlistEvent,
  EntityDeclEvent,
  NotationDeclEvent,
  StartAttlistEvent,
  TextDeclEvent,
} from "../core/dtd_events.ts";
import type { XmlError } from "../core/errors.ts";
import type { CommentEvent, EndElementEvent, ProcessingInstructionEvent, StartElementEvent } from "../core/events.ts";
import type { Attributes } from "./attributes.ts";

/** One object with any methods of the seven interfaces. A promise that one returns is awaited before the next call. */
export interface SaxHandler
  extends ContentHandler, LexicalHandler, DeclHandler, DtdHandler, ErrorHandler, DocumentHandler, DocTypeHandler {}

/** Where the parse is: just past the markup of the current call, or at the problem that an error reports. */
export interface Locator {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1, in UTF-16 units. */
  readonly column: number;
  /** The URL of the document or external entity, if it is known. */
  readonly systemId: string | null;
  /** The public id of the external entity. */
  readonly publicId: string | null;
}

/** The document's content. A missing namespace is `""`. */
export interface ContentHandler {
  /** The first call. The locator follows the parse. */
  setDocumentLocator?(locator: Locator): unknown;
  /** Comes before all content. */
  startDocument?(): unknown;
  /** The last call, also after `fatalError`. */
  endDocument?(): unknown;
  /** Before the `startElement` that declares a namespace; the default one has the prefix `""`. Never for `xml`. */
  startPrefixMapping?(prefix: string, uri: string): unknown;
  /** After the `endElement` that ends a declaration's scope. */
  endPrefixMapping?(prefix: string): unknown;
  /** A start tag or an empty-element tag. With `namespaces: false`, `uri` and `localName` are `""`. */
  startElement?(uri: string, localName: string, qName: string, attributes: Attributes): unknown;
  /** The end of an element, also of an empty one. */
  endElement?(uri: string, localName: string, qName: string): unknown;
  /** Text, also that of a CDATA section. */
  characters?(text: string): unknown;
  /** White space in an element that the DTD declares to hold only elements. `characters` does not get it. */
  ignorableWhitespace?(text: string): unknown;
  /** A processing instruction, also one in the DTD. */
  processingInstruction?(target: string, data: string): unknown;
  /** A reference that was not read: `%name` for a parameter entity, `[dtd]` for the external subset. */
  skippedEntity?(name: string): unknown;
}

/** How the content was written. */
export interface LexicalHandler {
  /** The start of the DOCTYPE. */
  startDTD?(name: string, publicId: string | null, systemId: string | null): unknown;
  /** The end of the DTD, after both subsets. */
  endDTD?(): unknown;
  /** The start of an entity's content: `%name` for a parameter entity, `[dtd]` for the external subset. */
  startEntity?(name: string): unknown;
  /** The end of an entity's content. */
  endEntity?(name: string): unknown;
  /** The start of a CDATA section. */
  startCDATA?(): unknown;
  /** The end of a CDATA section. */
  endCDATA?(): unknown;
  /** A comment, also one in the DTD. */
  comment?(text: string): unknown;
}

/** The first declaration of each name. A parameter entity is called `%name`. */
export interface DeclHandler {
  /** An element type, with a content model that has no white space. */
  elementDecl?(name: string, model: string): unknown;
  /** One attribute of an attribute list. */
  attributeDecl?(element: string, name: string, type: string, mode: AttributeMode, value: string | null): unknown;
  /** An internal entity, with its replacement text. */
  internalEntityDecl?(name: string, value: string): unknown;
  /** A parsed external entity, with its ids as written. */
  externalEntityDecl?(name: string, publicId: string | null, systemId: string): unknown;
}

/** The declarations that attribute values can refer to. */
export interface DtdHandler {
  /** A notation. */
  notationDecl?(name: string, publicId: string | null, systemId: string | null): unknown;
  /** An entity with `NDATA`. */
  unparsedEntityDecl?(name: string, publicId: string | null, systemId: string, notation: string): unknown;
}

/** Problems in the document. A method that throws stops the parse. */
export interface ErrorHandler {
  /** A warning. */
  warning?(error: XmlError): unknown;
  /** A validity error; the parse goes on. */
  error?(error: XmlError): unknown;
  /** An error that ends the parse. `endDocument` follows, and then the parse fails with it. */
  fatalError?(error: XmlError): unknown;
}

/** Advanced: the content as the scanner sees it. Each call follows the SAX2 call for the same markup. */
export interface DocumentHandler {
  /** Before `startDocument`: time to forget the last parse. */
  resetDocument?(): unknown;
  /** The XML declaration, and the encoding in use. */
  xmlDecl?(
    version: string,
    encoding: string | null,
    standalone: boolean | null,
    detectedEncoding: string | null,
  ): unknown;
  /** A start tag, or with `isEmpty` an empty-element tag. */
  docStartElement?(event: StartElementEvent, isEmpty: boolean, isRoot: boolean): unknown;
  /** An end tag. An empty-element tag has none. */
  docEndElement?(event: EndElementEvent, isRoot: boolean): unknown;
  /** Text of any kind, ignorable white space included. */
  docCharacters?(text: string, cdata: boolean): unknown;
  /** A comment outside the DTD. */
  docComment?(text: string): unknown;
  /** A processing instruction outside the DTD. */
  docPI?(target: string, data: string): unknown;
  /** The start of a general entity's content. */
  startEntityReference?(decl: EntityDefinition): unknown;
  /** The end of a general entity's content. */
  endEntityReference?(decl: EntityDefinition): unknown;
}

/** Advanced: all of the DTD, repeated declarations (`event.ignored`) and white space included. */
export interface DocTypeHandler {
  /** Before `startDocument`: time to forget the last DTD. */
  resetDocType?(): unknown;
  /** The start of the DOCTYPE. */
  doctypeDecl?(name: string, publicId: string | null, systemId: string | null): unknown;
  /** The start of the internal subset. */
  startIntSubset?(): unknown;
  /** The end of the internal subset. */
  endIntSubset?(): unknown;
  /** The start of the external subset. */
  startExtSubset?(): unknown;
  /** The end of the external subset. */
  endExtSubset?(): unknown;
  /** An element type. */
  doctypeElement?(event: ElementDeclEvent): unknown;
  /** An entity of any kind. */
  doctypeEntity?(event: EntityDeclEvent): unknown;
  /** A notation. */
  doctypeNotation?(event: NotationDeclEvent): unknown;
  /** The start of an attribute list. */
  startAttList?(event: StartAttlistEvent): unknown;
  /** One attribute of the list. */
  attDef?(event: AttributeDeclEvent): unknown;
  /** The end of an attribute list. */
  endAttList?(event: EndAttlistEvent): unknown;
  /** A comment in the DTD. */
  doctypeComment?(event: CommentEvent): unknown;
  /** A processing instruction in the DTD. */
  doctypePI?(event: ProcessingInstructionEvent): unknown;
  /** White space between declarations. */
  doctypeWhitespace?(event: DtdWhitespaceEvent): unknown;
  /** The `<?xml …?>` of an external subset or entity. */
  textDecl?(event: TextDeclEvent): unknown;
}
