import type { AttributeDefinition, Dtd, EntityDefinition, NotationDefinition } from "./dtd.ts";
import type { EventPosition } from "./position.ts";

/** The events of a document type declaration. */
export type DtdEvent =
  | StartDoctypeEvent
  | EndDoctypeEvent
  | ElementDeclEvent
  | AttributeDeclEvent
  | EntityDeclEvent
  | NotationDeclEvent
  | StartSubsetEvent
  | EndSubsetEvent
  | StartAttlistEvent
  | EndAttlistEvent
  | TextDeclEvent
  | DtdWhitespaceEvent;

/** What `<!DOCTYPE` names. */
export interface Doctype {
  /** The name of the root element. */
  readonly name: string;
  /** The public id of the external subset. */
  readonly publicId: string | null;
  /** The system id of the external subset, as written. */
  readonly systemId: string | null;
}

/** The start of `<!DOCTYPE …>`. */
export interface StartDoctypeEvent extends Doctype, EventPosition {
  /** The kind of event. */
  readonly type: "startDoctype";
}

/** The end of the DTD, after both subsets. */
export interface EndDoctypeEvent extends Doctype, EventPosition {
  /** The kind of event. */
  readonly type: "endDoctype";
  /** All declarations that were read. */
  readonly dtd: Dtd;
  /** The text between `[` and `]`, with its line ends normalized. */
  readonly internalSubset: string | null;
}

/** What all declaration events have. */
export interface DeclarationEvent extends EventPosition {
  /** Whether it has no effect, as it repeats a name or follows a skipped entity. Only `dtdDetails` reports those. */
  readonly ignored: boolean;
  /** Whether it comes from the external subset, itself or through a parameter entity used there. */
  readonly external: boolean;
}

/** `<!ELEMENT name model>` */
export interface ElementDeclEvent extends DeclarationEvent {
  /** The kind of event. */
  readonly type: "elementDecl";
  /** The name of the element type. */
  readonly name: string;
  /** The content model, with no white space and with parameter entities replaced. */
  readonly model: string;
}

/** One attribute of `<!ATTLIST …>`. */
export interface AttributeDeclEvent extends AttributeDefinition, DeclarationEvent {
  /** The kind of event. */
  readonly type: "attributeDecl";
}

/** `<!ENTITY …>` */
export interface EntityDeclEvent extends EntityDefinition, DeclarationEvent {
  /** The kind of event. */
  readonly type: "entityDecl";
}

/** `<!NOTATION …>` */
export interface NotationDeclEvent extends NotationDefinition, DeclarationEvent {
  /** The kind of event. */
  readonly type: "notationDecl";
}

/** With `dtdDetails`: the start of a subset. */
export interface StartSubsetEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "startSubset";
  /** Whether it is the external subset. */
  readonly external: boolean;
}

/** With `dtdDetails`: the end of a subset. */
export interface EndSubsetEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "endSubset";
  /** Whether it is the external subset. */
  readonly external: boolean;
}

/** With `dtdDetails`: the start of `<!ATTLIST …>`. */
export interface StartAttlistEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "startAttlist";
  /** The name of the element type. */
  readonly element: string;
}

/** With `dtdDetails`: the end of `<!ATTLIST …>`. */
export interface EndAttlistEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "endAttlist";
  /** The name of the element type. */
  readonly element: string;
}

/** With `dtdDetails`: the `<?xml …?>` that an external subset or entity starts with. */
export interface TextDeclEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "textDecl";
  /** The version, if it is given. */
  readonly version: string | null;
  /** The declared encoding, as written. */
  readonly encoding: string;
}

/** With `dtdDetails`: white space between declarations. */
export interface DtdWhitespaceEvent extends EventPosition {
  /** The kind of event. */
  readonly type: "dtdWhitespace";
  /** The white space, with its line ends normalized. */
  readonly value: string;
}
