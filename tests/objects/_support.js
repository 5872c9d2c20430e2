import { assertEquals, assertThrows } from "@std/assert";
import { parseObject, parseObjectSync, stringify, stringifyToStream, XmlError } from "../../entries/objects.ts";

/** The document as a stream of chunks of `size` bytes. */
export async function* inChunks(xml, size) {
  const bytes = new TextEncoder().encode(xml);
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
}

/** Compares the order of keys too, and goes every way that the value can be built. */
export async function assertReads(xml, expected, options = {}) {
  const values = [
    parseObjectSync(xml, options),
    parseObjectSync(xml, { ...options, positions: true }),
    parseObjectSync(xml, { convert: { unused: String }, ...options }),
    parseObjectSync(xml, { arrays: options.form !== "tree" && ["unused"], ...options }),
    await parseObject(inChunks(xml, 1), options),
  ];
  for (const value of values) {
    assertEquals(value, expected);
    assertEquals(jsonOf(value), jsonOf(expected));
  }
}

function jsonOf(value) {
  return JSON.stringify(value, (_, each) => typeof each === "bigint" ? `${each}n` : each);
}

export function warningsOf(xml, options = {}) {
  const warnings = [];
  parseObjectSync(xml, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

export function streamed(value, options) {
  return new Response(stringifyToStream(value, { declaration: false, ...options })).text();
}

/** Checks the code of the error of `stringify`, and the path that it gives. */
export function assertRefused(value, code, path, options) {
  const error = assertThrows(() => stringify(value, options), XmlError);
  assertEquals([error.code, error.details.path], [code, path]);
  if (path) assertEquals(error.message.endsWith(`(at ${path})`), true, error.message);
}
