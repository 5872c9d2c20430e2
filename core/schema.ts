import type { ScanValidator, ValidatorHost } from "./_scan_validator.ts";

/** A compiled XML Schema, as `compileSchema` of `@xylem/xml/schema` gives it. It serves any number of parses at once. */
export interface Schema {
  /** The global element declarations, keyed by `{uri}name`, or by `name` with no namespace. */
  readonly elements: ReadonlyMap<string, unknown>;
  /** The named types, keyed likewise. */
  readonly types: ReadonlyMap<string, unknown>;
  /** The global attribute declarations, keyed likewise. */
  readonly attributes: ReadonlyMap<string, unknown>;
}

/** The key of the method by which a parse gets its validator. It is the same in every copy of the library. */
export const NEW_VALIDATOR: unique symbol = /* @__PURE__ */ Symbol.for("xylem.schema.validator");

/** All that the scanner knows of a schema. */
export interface ValidatingSchema extends Schema {
  [NEW_VALIDATOR](host: ValidatorHost): ScanValidator;
}
