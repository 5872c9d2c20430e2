/** The values of simple types in objects, and their spellings. */
import { scalarText } from "../../objects/_scalars.ts";
import { isValid } from "../datatypes/_check.ts";
import type { SimpleType, ValueContext } from "../datatypes/mod.ts";

/** `decimal` stands for the types that are numbers only with the option `numbers`. */
export type ValueKind = "string" | "boolean" | "number" | "decimal" | "name";

const MOST_PADDING = 20;

/** For an atomic type. */
export function kindOf({ primitive, builtIn }: SimpleType): ValueKind {
  if (primitive === "decimal") return /^(unsigned)?(int|short|byte)$/i.test(builtIn) ? "number" : "decimal";
  if (primitive === "float" || primitive === "double") return "number";
  return primitive === "boolean" ? primitive : primitive === "QName" || primitive === "NOTATION" ? "name" : "string";
}

/** The text of an atomic value, or `undefined` if it has none. The type picks among the spellings of a value. */
export function spell(type: SimpleType | null, value: unknown, context: ValueContext): string | undefined {
  if (typeof value === "string") return value;
  const text = typeof value === "number" && !Number.isFinite(value)
    ? `${value}`.replace("Infinity", "INF")
    : Object.is(value, -0) && type?.primitive !== "decimal"
    ? "-0"
    : scalarText(value);
  if (text === undefined || type === null) return text;
  if (value instanceof Uint8Array && type.primitive === "hexBinary") {
    return Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("").toUpperCase();
  }
  if (isValid(type, text, context)) return text;
  for (const other of otherSpellings(value, text)) if (isValid(type, other, context)) return other;
  return text;
}

/** A `Date` may be meant for a date or a time, and a pattern may ask for `1`, `007.50` or `1.0E-2`. */
function* otherSpellings(value: unknown, text: string): Generator<string> {
  if (typeof value === "boolean") yield value ? "1" : "0";
  else if (value instanceof Date) {
    for (const whole of [text, text.replace(".000", "")]) yield* [whole, ...whole.split("T")];
  } else if (typeof value === "number" || typeof value === "bigint") {
    const [, minus, whole = "", fraction = ""] = /^(-?)(\d+)\.?(.*)/.exec(text) ?? [];
    for (let places = fraction.length; whole && places <= MOST_PADDING; places++) {
      for (let width = whole.length; width <= MOST_PADDING; width++) {
        const digits = whole.padStart(width, "0") + (places ? "." + fraction.padEnd(places, "0") : "");
        yield* minus ? [minus + digits] : [digits, "+" + digits];
      }
    }
    for (let places = 0; places <= MOST_PADDING; places++) {
      const scientific: string = Number(value).toExponential(places).toUpperCase().replace("+", "");
      if (Number(scientific) === value) yield scientific;
    }
  }
}
