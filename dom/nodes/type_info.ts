import type { SchemaTypeName } from "../../core/events.ts";
import { DTD_LANGUAGE } from "../tree/_constants.ts";

/**
 * The `schemaType` of an event, with the members that the validator adds for the DOM.
 * @internal
 */
export interface SchemaType extends SchemaTypeName {
  /** Applies the type's facet `whiteSpace`. */
  normalize(text: string): string;
  isDerivedFrom(uri: string | null, name: string | null, methods: number): boolean;
}

/** The type that an XML Schema gave an element or attribute, or that the DTD gives an attribute. */
export class TypeInfo {
  /** The type restricts the other. */
  static readonly DERIVATION_RESTRICTION = 1;
  /** The type extends the other. */
  static readonly DERIVATION_EXTENSION = 2;
  /** The type is a union with the other. */
  static readonly DERIVATION_UNION = 4;
  /** The type is a list of the other. */
  static readonly DERIVATION_LIST = 8;

  /**
   * The name of a schema's type, or `#anonymous`. From a DTD: a keyword such as `CDATA` or `ID`, or `ENUMERATION`.
   * `null` if there is no type.
   */
  readonly typeName: string | null;
  /** The namespace of a schema's type, or for a DTD's `http://www.w3.org/TR/REC-xml`. */
  readonly typeNamespace: string | null;
  readonly #schemaType: SchemaType | undefined;

  /** @internal */
  constructor(dtdType: string | null, schemaType?: SchemaTypeName) {
    this.#schemaType = schemaType as SchemaType | undefined;
    this.typeName = schemaType ? schemaType.name ?? "#anonymous" : dtdType;
    this.typeNamespace = schemaType ? schemaType.uri : dtdType && DTD_LANGUAGE;
  }

  /**
   * Whether the type is derived from the named one in any of the ways in `derivationMethod`, a sum of the constants;
   * 0 allows all. The types of a DTD derive from nothing.
   */
  isDerivedFrom(typeNamespace: string | null, typeName: string | null, derivationMethod: number): boolean {
    return !!this.#schemaType?.isDerivedFrom?.(typeNamespace || null, typeName, derivationMethod);
  }
}
