/** Short ways to say what a scan gives. Each also holds that the bytes give the same one at a time. */
import { assert, assertEquals } from "@std/assert";
import { cut, utf8 } from "./chunks.js";
import { outcome } from "./outcome.js";

/** The outcome of a document, given as text or bytes. */
export async function scanned(document, options) {
  const bytes = typeof document === "string" ? utf8(document) : document;
  const whole = await outcome(bytes, options);
  assertEquals(await outcome(cut(bytes, bytes.length > 20_000 ? 999 : 1), options), whole, "in small chunks");
  return whole;
}

/** The events of a well-formed document, all or of some types. */
export async function eventsOf(document, options, ...types) {
  const { events, error } = await scanned(document, options);
  assertEquals(error, null);
  return events.filter(({ type }) => types.length === 0 || types.includes(type));
}

export async function textsOf(document, options) {
  return (await eventsOf(document, options, "text")).map(({ value }) => value);
}

/** The attributes of the root. */
export async function attributesOf(document, options) {
  return (await eventsOf(document, options, "startElement"))[0].attributes;
}

export const where = ({ code, line, column }) => `${code} ${line}:${column}`;

/** The fatal error of a document. */
export async function errorOf(document, options) {
  const { error } = await scanned(document, options);
  assert(error, `No error in ${document}`);
  return error;
}

/** Holds that each document, a key, has the fatal error `code line:column`, its value. */
export async function assertErrors(cases, options) {
  for (const [document, expected] of Object.entries(cases)) {
    assertEquals(where(await errorOf(document, options)), expected, document);
  }
}

/** The validity errors of a well-formed document. */
export async function invalidOf(document, options) {
  const { invalid, error } = await scanned(document, { validate: true, ...options });
  assertEquals(error, null);
  return invalid;
}
