/** The declarations of a document type. Where a name is declared twice, the first declaration is the one here. */
export interface Dtd {
  /** Every element type with an `<!ELEMENT>` or `<!ATTLIST>` declaration. */
  readonly elements: ReadonlyMap<string, ElementDefinition>;
  /** The general entities, parsed and unparsed. */
  readonly entities: ReadonlyMap<string, EntityDefinition>;
  /** The parameter entities, by their names without `%`. */
  readonly parameterEntities: ReadonlyMap<string, EntityDefinition>;
  /** The notations. */
  readonly notations: ReadonlyMap<string, NotationDefinition>;
}

/** An element type. */
export interface ElementDefinition {
  /** The name as written, with any prefix. */
  readonly name: string;
  /** `EMPTY`, `ANY` or a group such as `(title,para*)`; `null` if only the attributes are declared. */
  readonly model: string | null;
  /** The declared attributes, by name. */
  readonly attributes: ReadonlyMap<string, AttributeDefinition>;
}

/** Whether an attribute must be given; `null` stands for a plain default value. */
export type AttributeMode = "#IMPLIED" | "#REQUIRED" | "#FIXED" | null;

/** One attribute of an `<!ATTLIST>` declaration. */
export interface AttributeDefinition {
  /** The name of the element type. */
  readonly element: string;
  /** The attribute's name. */
  readonly name: string;
  /** As in SAX2: a keyword such as `CDATA` or `ID`, an enumeration `(a|b)`, or `NOTATION (a|b)`. */
  readonly attributeType: string;
  /** Whether it must be given. */
  readonly mode: AttributeMode;
  /** The normalized default value. */
  readonly value: string | null;
}

/** A general or parameter entity. */
export interface EntityDefinition {
  /** The name, without `%`. */
  readonly name: string;
  /** Whether it is a parameter entity. */
  readonly parameter: boolean;
  /** The replacement text of an internal entity; `null` for an external one. */
  readonly value: string | null;
  /** The public id. */
  readonly publicId: string | null;
  /** The system id, as written. */
  readonly systemId: string | null;
  /** The notation of an unparsed entity. */
  readonly notation: string | null;
  /** The URL of the entity that holds the declaration. */
  readonly baseUrl: string | null;
}

/** A notation. */
export interface NotationDefinition {
  /** The notation's name. */
  readonly name: string;
  /** The public id. */
  readonly publicId: string | null;
  /** The system id, as written. */
  readonly systemId: string | null;
  /** The URL of the entity that holds the declaration. */
  readonly baseUrl: string | null;
}
