/**
 * Bytes to text and back: the registry of encodings, their block API, and a stream from one encoding to another.
 *
 * @example
 * ```ts
 * import { transcoders } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const ebcdic = transcoders.create("IBM037");
 * assertEquals(ebcdic.decode(ebcdic.encode("<a/>").bytes).text, "<a/>");
 * ```
 *
 * @module
 */
export * from "../transcode/registry.ts";
export * from "../transcode/single_byte.ts";
export * from "../transcode/transcode_stream.ts";
export type * from "../transcode/types.ts";
export * from "./_errors.ts";
