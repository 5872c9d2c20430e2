/** XML Schema 1.0 part 2: simple types, and the checking of texts against them. */
import type { FacetName, FacetSource, Fail, Problem, SimpleType, TypeHead, ValueContext } from "./_simple_type.ts";

export * from "./_simple_type.ts";

/** The built-in simple type with this local name, from `anySimpleType` down. */
export declare function builtInType(name: string): SimpleType | undefined;
export declare function builtInTypeNames(): string[];
export declare function isFacetName(name: string): name is FacetName;

/** Checks every constraint on facets, and the base's `final`. */
export declare function deriveRestriction<Source extends FacetSource>(
  head: TypeHead,
  base: SimpleType,
  facets: readonly Source[],
  fail: Fail<Source>,
): SimpleType;
export declare function deriveList(head: TypeHead, itemType: SimpleType, fail: Fail): SimpleType;
export declare function deriveUnion(head: TypeHead, memberTypes: readonly SimpleType[], fail: Fail): SimpleType;

/** `null` if `text`, which need not be normalized, is valid. */
export declare function checkValue(type: SimpleType, text: string, context: ValueContext): Problem | null;
/** Whether every text is valid, so that none need be collected. */
export declare function acceptsAnyText(type: SimpleType): boolean;
/** The schema normalized value. For a union, that of the member that matches. */
export declare function normalizeValue(type: SimpleType, text: string, context: ValueContext): string;
/** For a union, the atomic or list member that a valid text matches; for any other type, the type. */
export declare function memberTypeOf(type: SimpleType, text: string, context: ValueContext): SimpleType;
/** For a valid text, a string that is the same exactly when the values are equal, whatever their types. */
export declare function valueKey(type: SimpleType, text: string, context: ValueContext): string;
/** Gives each atomic value of a valid text, normalized, with its atomic type. */
export declare function forEachAtom(
  type: SimpleType,
  text: string,
  context: ValueContext,
  visit: (type: SimpleType, value: string) => void,
): void;
