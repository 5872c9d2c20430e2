import type { DtdEvent } from "./dtd_events.ts";
import type { EventPosition } from "./position.ts";

/** What a scan yields: a union on `type`. An event stays valid after the next one arrives. */
export type XmlEvent =
  | StartDocumentEvent
  | EndDocumentEvent
  | XmlDeclEvent
  | StartElementEvent
  | EndElementEvent
  | TextEvent
  | CommentEvent
  | ProcessingInstructionEvent
  | SkippedEntityEvent
  | StartEntityEvent
  | EndEntityEvent
  | DtdEvent;

/** The events of a document. Each loop over it reads the source anew, which a stream allows only once. */
export interface XmlEventStream extends AsyncIterable<XmlEvent> {
  /** The same events in arrays of bounded size, which saves an `await` for each event. */
  batches(): AsyncIterable<readonly XmlEvent[]>;
}

/** The first event. */
export interface StartDocumentEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "startDocument";
  /** The encoding in use; `null` if the source is text. */
  readonly encoding: string | null;
  /** The document's URL, from the option `baseUrl` or from a `Request` or `Response`. */
  readonly baseUrl: string | null;
}

/** The last event of a well-formed document. */
export interface EndDocumentEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "endDocument";
}

/** `<?xml version="1.0"?>` */
export interface XmlDeclEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "xmlDecl";
  /** The version, as written. */
  readonly version: string;
  /** The declared encoding, as written. */
  readonly encoding: string | null;
  /** `null` if the declaration does not say. */
  readonly standalone: boolean | null;
  /** The encoding in use; `null` if the source is text. */
  readonly detectedEncoding: string | null;
}

/** The name of an element or attribute. */
export interface XmlName {
  /** The name as written, with any prefix. */
  readonly name: string;
  /** The part before the colon. */
  readonly prefix: string | null;
  /** The part after the colon, or the whole name. */
  readonly localName: string;
  /** The namespace. */
  readonly uri: string | null;
}

/** An attribute of a start tag, or one that a default supplied. */
export interface XmlAttribute extends XmlName {
  /** The normalized value, with its references replaced. */
  readonly value: string;
  /** As in SAX2: the declared keyword, `NMTOKEN` for an enumeration, and `CDATA` without a declaration. */
  readonly type: string;
  /** `false` if it came from a default. */
  readonly specified: boolean;
  /** The value as written. Only there when the value keeps a reference to an entity that was skipped. */
  readonly raw?: string;
  /** With the option `schema`: the type that it was validated against. */
  readonly schemaType?: SchemaTypeName;
}

/** The name of a type of an XML Schema. */
export interface SchemaTypeName {
  /** The target namespace of the schema that defines it. */
  readonly uri: string | null;
  /** `null` for an anonymous type. */
  readonly name: string | null;
}

/** A start tag or an empty-element tag. */
export interface StartElementEvent extends XmlName, EventPosition {
  /** The kind of event. */
  readonly type: "startElement";
  /** In document order, then the defaults. Namespace declarations are among them. */
  readonly attributes: readonly XmlAttribute[];
  /** Whether the tag ends in `/>`. An `endElement` follows either way. */
  readonly selfClosing: boolean;
  /** 0 at the root. */
  readonly depth: number;
  /** With the option `schema`: the type that it is validated against. */
  readonly schemaType?: SchemaTypeName;
  /** The value of the attribute with this name as written, or `null`. */
  getAttribute(name: string): string | null;
  /** The value of the attribute with this namespace (`null` or `""` for none) and local name, or `null`. */
  getAttributeNS(uri: string | null, localName: string): string | null;
}

/** The end of an element. */
export interface EndElementEvent extends XmlName, EventPosition {
  /** The kind of event. */
  readonly type: "endElement";
  /** 0 at the root. */
  readonly depth: number;
}

/** A run of text with its references replaced, or a CDATA section. */
export interface TextEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "text";
  /** The text. Only a CDATA section can be empty. */
  readonly value: string;
  /** Whether it is a CDATA section. */
  readonly cdata: boolean;
  /** Whether it is white space in an element that the DTD declares to hold only elements. */
  readonly ignorable: boolean;
  /** Whether the run goes on in the next event. Only runs past 2^20 units come in pieces. */
  readonly partial: boolean;
}

/** `<!--value-->` */
export interface CommentEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "comment";
  /** The text between the delimiters. */
  readonly value: string;
  /** Only in a DTD: whether it comes from the external subset. */
  readonly external?: boolean;
}

/** `<?target data?>` */
export interface ProcessingInstructionEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "processingInstruction";
  /** The name after `<?`. */
  readonly target: string;
  /** The rest, without the white space that it starts with. */
  readonly data: string;
  /** Only in a DTD: whether it comes from the external subset. */
  readonly external?: boolean;
}

/** A reference to an entity that was not read. */
export interface SkippedEntityEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "skippedEntity";
  /** `%name` for a parameter entity, `[dtd]` for the external subset. */
  readonly name: string;
  /** Only in a DTD: whether the reference stands in the external subset. */
  readonly external?: boolean;
}

/** With the option `entityReferences`: the events up to the matching `endEntity` come from an entity. */
export interface StartEntityEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "startEntity";
  /** `%name` for a parameter entity between declarations, `[dtd]` for the external subset. */
  readonly name: string;
  /** Where an external entity was read from. */
  readonly url: string | null;
  /** The encoding in use for an external general entity that is bytes. */
  readonly encoding: string | null;
}

/** With the option `entityReferences`: the end of an entity. */
export interface EndEntityEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "endEntity";
  /** As in `startEntity`. */
  readonly name: string;
}
