/** The type that the DTD gives an attribute. Elements, and attributes that are not declared, have no type name. */
export class TypeInfo {
  /** The type restricts the other. */
  static readonly DERIVATION_RESTRICTION = 1;
  /** The type extends the other. */
  static readonly DERIVATION_EXTENSION = 2;
  /** The type is a union with the other. */
  static readonly DERIVATION_UNION = 4;
  /** The type is a list of the other. */
  static readonly DERIVATION_LIST = 8;

  /** A keyword such as `CDATA` or `ID`, or `ENUMERATION`. */
  readonly typeName: string | null;
  /** `http://www.w3.org/TR/REC-xml` if there is a type name. */
  readonly typeNamespace: string | null;

  /** @internal */
  constructor(typeName: string | null) {
    this.typeName = typeName;
    this.typeNamespace = typeName && "http://www.w3.org/TR/REC-xml";
  }

  /** Always `false`: the types of a DTD derive from nothing. */
  isDerivedFrom(_typeNamespace: string | null, _typeName: string | null, _derivationMethod: number): boolean {
    return false;
  }
}
