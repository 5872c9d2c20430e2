/** The values of simple types in objects, and their spellings. */
import { isValid } from "../datatypes/_check.ts";
import type { SimpleType, ValueContext } from "../datatypes/mod.ts";

const MOST_PADDING = 20;

/** What an atomic type's values are. Those of `decimal`, `integer` and `long` are numbers only with `numbers`. */
export function kindOf({ primitive, builtIn }: SimpleType, numbers: boolean): "string" | "boolean" | "number" | "name" {
  if (primitive === "decimal") {
    return numbers || (builtIn !== "decimal" && /^(unsigned)?(int|short|byte)$/i.test(builtIn)) ? "number" : "string";
  }
  if (primitive === "float" || primitive === "double") return "number";
  return primitive === "boolean" ? primitive : primitive === "QName" || primitive === "NOTATION" ? "name" : "string";
}

/** Picks the spelling of a value that its type takes. `text` is the usual one. */
export function respell(type: SimpleType, value: unknown, text: string, context: ValueContext): string {
  if (Object.is(value, -0) && type.primitive !== "decimal") return "-0";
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
