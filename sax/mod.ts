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
export type * from "./attributes.ts";
export * from "./default_handler.ts";
export type * from "./handlers.ts";
export * from "./parse_sax.ts";
export type * from "./sax_options.ts";
export * from "./sax_parser.ts";
export * from "./serialize_events.ts";
export type * from "./writable_events.ts";
export type * from "./write_options.ts";
export * from "./xml_writer.ts";
