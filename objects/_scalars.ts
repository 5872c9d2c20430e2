/** Tells the kinds of values apart, and spells those that are written as text. */
import type { XmlError } from "../core/errors.ts";
import { Base64Encoder } from "../write/_base64.ts";
import { objectsError } from "./_messages.ts";

/** The text of a value; `undefined` if it is none of the kinds that are text, or has no spelling, as `NaN`. */
export function scalarText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isFinite(value) ? decimal(value) : undefined;
  if (typeof value === "boolean" || typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null) return;
  const kind = kindOf(value);
  if (kind === "Date") return dateTime(value as Date);
  if (kind === "Uint8Array") {
    const encoder = new Base64Encoder();
    return [...encoder.encode(value as Uint8Array), encoder.end()].join("");
  }
  if (kind === "String" || kind === "Number" || kind === "Boolean" || kind === "BigInt") {
    return scalarText(value.valueOf());
  }
  // A `URL`, the types of `Temporal` and those of decimal libraries give their text this way.
  const { toJSON } = value as { toJSON?: unknown };
  const json: unknown = typeof toJSON === "function" ? toJSON.call(value) : undefined;
  return typeof json === "object" ? undefined : scalarText(json);
}

export type List = Iterable<unknown> | AsyncIterable<unknown>;

/** Bytes can be iterated too, so ask `scalarText` first. */
export function isList(value: unknown): value is List {
  return typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);
}

/** A quick test for the commonest value that is neither text nor a list. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  // On objects of many shapes, reading a property is much faster than `in` or `Object.getPrototypeOf`.
  return typeof value === "object" && value !== null && value.constructor === Object &&
    (value as Partial<Iterable<unknown>>)[Symbol.iterator] === undefined &&
    (value as Partial<AsyncIterable<unknown>>)[Symbol.asyncIterator] === undefined;
}

/** The error for a value that has no text. */
export function notText(value: unknown): XmlError {
  const kind = kindOf(value);
  const found = kind === "Number" ? `${value}` : kind === "Date" ? "an invalid Date" : `a value of type ${kind}`;
  return objectsError("object-value", { found });
}

/** Unlike `instanceof`, this also knows the objects of another realm. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The shortest digits that read back as `value`, with no exponent, which XPath and `xs:decimal` do not allow. */
function decimal(value: number): string {
  const size = Math.abs(value);
  if (size < 1e21 && (size >= 1e-6 || size === 0)) return `${value}`;
  const [mantissa, exponent] = `${size}`.split("e");
  const digits = mantissa.replace(".", "");
  const text = size < 1 ? `0.${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(+exponent + 1, "0");
  return value < 0 ? "-" + text : text;
}

/** XML Schema part 2, 3.2.7.1: a year has no plus sign, and leading zeros only up to four digits. */
function dateTime(date: Date): string | undefined {
  if (Number.isNaN(date.getTime())) return;
  const text = date.toISOString();
  return text.length === 24 ? text : text.replace(/^(?:\+|(-))0*(?=\d{4})/, "$1");
}
