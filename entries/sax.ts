/**
 * SAX2 parsing, whole or progressive, and writing XML to a stream.
 *
 * @example
 * ```ts
 * import { parseSax, XmlWriter } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
 * const text = new Response(readable).text();
 * await parseSax("<a><b/></a>", new XmlWriter(writable, { indent: 2, declaration: false }));
 * assertEquals(await text, "<a>\n  <b/>\n</a>\n");
 * ```
 *
 * @module
 */
export type * from "../sax/attributes.ts";
export * from "../sax/default_handler.ts";
export type * from "../sax/handlers.ts";
export * from "../sax/parse_sax.ts";
export type * from "../sax/sax_options.ts";
export * from "../sax/sax_parser.ts";
export * from "../write/serialize_events.ts";
export type * from "../write/writable_events.ts";
export type * from "../write/write_options.ts";
export * from "../sax/xml_writer.ts";
export * from "./_errors.ts";
