import type { ScanValidator, ValidatorHost } from "./_scan_validator.ts";

/** A compiled XML Schema, as `compileSchema` of `@xylem/xml/schema` gives it. It serves any number of parses at once. */
export interface Schema {
  /** The global element declarations, keyed by `{uri}name`, or by `name` with no namespace. */
  readonly elements: ReadonlyMap<string, SchemaElement>;
  /** The named types, keyed likewise. The built-in ones are not among them. */
  readonly types: ReadonlyMap<string, SchemaType>;
  /** The global attribute declarations, keyed likewise. */
  readonly attributes: ReadonlyMap<string, SchemaAttribute>;
}

/** A global element declaration of a {@linkcode Schema}. */
export interface SchemaElement {
  /** The namespace. */
  readonly uri: string | null;
  /** The local name. */
  readonly name: string;
  /** Its type. */
  readonly type: SchemaType;
  /** Whether `xsi:nil` is allowed. */
  readonly nillable: boolean;
  /** Whether only the members of its substitution group may appear. */
  readonly abstract: boolean;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | null;
}

/** A global attribute declaration of a {@linkcode Schema}. */
export interface SchemaAttribute {
  /** The namespace. */
  readonly uri: string | null;
  /** The local name. */
  readonly name: string;
  /** Its type, which is a simple one. */
  readonly type: SchemaType;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | null;
}

/** A type definition of a {@linkcode Schema}, or a built-in one. */
export interface SchemaType {
  /** Only a complex type can have attributes or child elements. */
  readonly kind: "simple" | "complex";
  /** The namespace. */
  readonly uri: string | null;
  /** The local name, or `null` for an anonymous type. */
  readonly name: string | null;
  /** The type that it is derived from; `null` for `xs:anyType` and `xs:anySimpleType`. */
  readonly base: SchemaType | null;
  /** The text of its `xs:documentation`. */
  readonly documentation: string | null;
}

/** The key of the method by which a parse gets its validator. It is the same in every copy of the library. */
export const NEW_VALIDATOR: unique symbol = /* @__PURE__ */ Symbol.for("xylem.schema.validator");

/** All that the scanner knows of a schema. */
export interface ValidatingSchema extends Schema {
  [NEW_VALIDATOR](host: ValidatorHost): ScanValidator;
}
