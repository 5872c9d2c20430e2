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
import type { Locator, SaxHandler } from "./handlers.ts";

/**
 * A handler with every method, each empty. One that a subclass inherits unchanged counts as absent: it turns on no
 * events, and an inherited `error` does not swallow validity errors.
 *
 * @example
 * ```ts
 * import { DefaultHandler, parseSaxSync } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * class Text extends DefaultHandler {
 *   text = "";
 *   override characters(text: string): void {
 *     this.text += text;
 *   }
 * }
 * const handler = new Text();
 * parseSaxSync("<p>one <b>two</b></p>", handler);
 * assertEquals(handler.text, "one two");
 * ```
 */
export class DefaultHandler implements Required<SaxHandler> {
  /** See {@linkcode ContentHandler.setDocumentLocator}. */
  setDocumentLocator(_locator: Locator): void | Promise<void> {}
  /** See {@linkcode ContentHandler.startDocument}. */
  startDocument(): void | Promise<void> {}
  /** See {@linkcode ContentHandler.endDocument}. */
  endDocument(): void | Promise<void> {}
  /** See {@linkcode ContentHandler.startPrefixMapping}. */
  startPrefixMapping(_prefix: string, _uri: string): void | Promise<void> {}
  /** See {@linkcode ContentHandler.endPrefixMapping}. */
  endPrefixMapping(_prefix: string): void | Promise<void> {}
  /** See {@linkcode ContentHandler.startElement}. */
  startElement(_uri: string, _localName: string, _qName: string, _attributes: Attributes): void | Promise<void> {}
  /** See {@linkcode ContentHandler.endElement}. */
  endElement(_uri: string, _localName: string, _qName: string): void | Promise<void> {}
  /** See {@linkcode ContentHandler.characters}. */
  characters(_text: string): void | Promise<void> {}
  /** See {@linkcode ContentHandler.ignorableWhitespace}. */
  ignorableWhitespace(_text: string): void | Promise<void> {}
  /** See {@linkcode ContentHandler.processingInstruction}. */
  processingInstruction(_target: string, _data: string): void | Promise<void> {}
  /** See {@linkcode ContentHandler.skippedEntity}. */
  skippedEntity(_name: string): void | Promise<void> {}
  /** See {@linkcode LexicalHandler.startDTD}. */
  startDTD(_name: string, _publicId: string | null, _systemId: string | null): void | Promise<void> {}
  /** See {@linkcode LexicalHandler.endDTD}. */
  endDTD(): void | Promise<void> {}
  /** See {@linkcode LexicalHandler.startEntity}. */
  startEntity(_name: string): void | Promise<void> {}
  /** See {@linkcode LexicalHandler.endEntity}. */
  endEntity(_name: string): void | Promise<void> {}
  /** See {@linkcode LexicalHandler.startCDATA}. */
  startCDATA(): void | Promise<void> {}
  /** See {@linkcode LexicalHandler.endCDATA}. */
  endCDATA(): void | Promise<void> {}
  /** See {@linkcode LexicalHandler.comment}. */
  comment(_text: string): void | Promise<void> {}
  /** See {@linkcode DeclHandler.elementDecl}. */
  elementDecl(_name: string, _model: string): void | Promise<void> {}
  /** See {@linkcode DeclHandler.attributeDecl}. */
  attributeDecl(
    _element: string,
    _name: string,
    _type: string,
    _mode: AttributeMode,
    _value: string | null,
  ): void | Promise<void> {}
  /** See {@linkcode DeclHandler.internalEntityDecl}. */
  internalEntityDecl(_name: string, _value: string): void | Promise<void> {}
  /** See {@linkcode DeclHandler.externalEntityDecl}. */
  externalEntityDecl(_name: string, _publicId: string | null, _systemId: string): void | Promise<void> {}
  /** See {@linkcode DtdHandler.notationDecl}. */
  notationDecl(_name: string, _publicId: string | null, _systemId: string | null): void | Promise<void> {}
  /** See {@linkcode DtdHandler.unparsedEntityDecl}. */
  unparsedEntityDecl(
    _name: string,
    _publicId: string | null,
    _systemId: string,
    _notation: string,
  ): void | Promise<void> {}
  /** See {@linkcode ErrorHandler.warning}. */
  warning(_error: XmlError): void | Promise<void> {}
  /** See {@linkcode ErrorHandler.error}. */
  error(_error: XmlError): void | Promise<void> {}
  /** See {@linkcode ErrorHandler.fatalError}. */
  fatalError(_error: XmlError): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.resetDocument}. */
  resetDocument(): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.xmlDecl}. */
  xmlDecl(
    _version: string,
    _encoding: string | null,
    _standalone: boolean | null,
    _detectedEncoding: string | null,
  ): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.docStartElement}. */
  docStartElement(_event: StartElementEvent, _isEmpty: boolean, _isRoot: boolean): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.docEndElement}. */
  docEndElement(_event: EndElementEvent, _isRoot: boolean): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.docCharacters}. */
  docCharacters(_text: string, _cdata: boolean): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.docComment}. */
  docComment(_text: string): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.docPI}. */
  docPI(_target: string, _data: string): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.startEntityReference}. */
  startEntityReference(_decl: EntityDefinition): void | Promise<void> {}
  /** See {@linkcode DocumentHandler.endEntityReference}. */
  endEntityReference(_decl: EntityDefinition): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.resetDocType}. */
  resetDocType(): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.doctypeDecl}. */
  doctypeDecl(_name: string, _publicId: string | null, _systemId: string | null): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.startIntSubset}. */
  startIntSubset(): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.endIntSubset}. */
  endIntSubset(): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.startExtSubset}. */
  startExtSubset(): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.endExtSubset}. */
  endExtSubset(): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.doctypeElement}. */
  doctypeElement(_event: ElementDeclEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.doctypeEntity}. */
  doctypeEntity(_event: EntityDeclEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.doctypeNotation}. */
  doctypeNotation(_event: NotationDeclEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.startAttList}. */
  startAttList(_event: StartAttlistEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.attDef}. */
  attDef(_event: AttributeDeclEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.endAttList}. */
  endAttList(_event: EndAttlistEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.doctypeComment}. */
  doctypeComment(_event: CommentEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.doctypePI}. */
  doctypePI(_event: ProcessingInstructionEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.doctypeWhitespace}. */
  doctypeWhitespace(_event: DtdWhitespaceEvent): void | Promise<void> {}
  /** See {@linkcode DocTypeHandler.textDecl}. */
  textDecl(_event: TextDeclEvent): void | Promise<void> {}
}
