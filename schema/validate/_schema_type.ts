/** The `schemaType` of events and attributes. */
import type { TypeDefinition } from "../_components.ts";
import { anyType } from "../_types.ts";
import { HOLDS_ID, normalizeValue, type SimpleType } from "../datatypes/mod.ts";

/** Users see its name alone. The other members are not enumerable, and serve the DOM and objects by schema. */
export interface SchemaType {
  readonly uri: string | null;
  readonly name: string | null;
  readonly definition: TypeDefinition;
  /** Whether its value is an ID. */
  readonly isId: boolean;
  normalize(text: string): string;
  /** As in `TypeInfo` of DOM Level 3 Core. */
  isDerivedFrom(uri: string | null, name: string | null, methods: number): boolean;
}

const RESTRICTION = 1;
const EXTENSION = 2;
const UNION = 4;
const LIST = 8;

/** The type of the text, if that is all the content. */
export function simpleTypeOf(type: TypeDefinition): SimpleType | null {
  return type.kind === "simple" ? type : type.simpleType;
}

export function schemaTypeOf(type: TypeDefinition): SchemaType {
  const simple = simpleTypeOf(type);
  const hidden: Omit<SchemaType, "uri" | "name"> = {
    definition: type,
    isId: simple?.variety === "atomic" && (simple.holds & HOLDS_ID) !== 0,
    normalize: (text) => simple ? normalizeValue(simple, text, { lookupNamespace: () => "" }) : text,
    isDerivedFrom(uri, name, methods) {
      const test = (base: TypeDefinition): boolean => base.uri === uri && base.name === name && name !== null;
      return methods ? (derivations(type, test) & methods) !== 0 : reaches(type, test);
    },
  };
  const shown = { uri: type.uri, name: type.name };
  for (const [key, value] of Object.entries(hidden)) Object.defineProperty(shown, key, { value });
  return Object.freeze(shown) as SchemaType;
}

/** The ways in which `type` is derived from a type that passes `test`, as `TypeInfo`'s flags. */
function derivations(type: TypeDefinition, test: (base: TypeDefinition) => boolean): number {
  const restricts = (other: SimpleType | null): boolean =>
    other !== null && (derivations(other, test) & RESTRICTION) > 0;
  let found = 0;
  let method = RESTRICTION;
  for (let step: TypeDefinition | null = type; step; step = baseOf(step)) {
    if (test(step)) found |= method;
    if (step.kind === "simple") {
      if (step.memberTypes.some(restricts)) found |= UNION;
      if (restricts(step.itemType)) found |= LIST;
    } else if (step.derivation === "extension") method = EXTENSION;
  }
  return found;
}

/** Whether any chain of bases, item types and member types leads to a type that passes `test`. */
function reaches(type: TypeDefinition, test: (base: TypeDefinition) => boolean): boolean {
  const types = new Set([type]);
  for (const each of types) {
    const parts = each.kind === "simple" ? [each.itemType, ...each.memberTypes] : [];
    for (const next of [baseOf(each), ...parts]) if (next) types.add(next);
  }
  return [...types].some(test);
}

function baseOf(type: TypeDefinition): TypeDefinition | null {
  return type.base ?? (type.kind === "simple" ? anyType() : null);
}
