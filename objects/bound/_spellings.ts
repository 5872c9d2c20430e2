/** The texts of values that are not strings. */
import { scalarText } from "../_scalars.ts";

const MOST_PADDING = 20;

/**
 * The usual spelling of a value of a `primitive` type, and then others: a `Date` may be meant for a date or a time,
 * and a pattern may ask for `1`, `007.50` or `1.0E-2`.
 */
export function* spellings(value: unknown, primitive: string | null | undefined): Generator<string> {
  if (value instanceof Uint8Array && primitive === "hexBinary") {
    yield Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("").toUpperCase();
  }
  if (Object.is(value, -0) && primitive !== "decimal") yield "-0";
  const text = scalarText(value) ?? (typeof value === "number" ? `${value}`.replace("Infinity", "INF") : null);
  if (text === null) return;
  yield text;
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
