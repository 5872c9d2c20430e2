/**
 * Writing: `XmlWriter`, and events as a stream of bytes.
 *
 * @module
 */
export * from "../sax/xml_writer.ts";
export * from "../write/serialize_events.ts";
export type * from "../write/writable_events.ts";
export type * from "../write/write_options.ts";
export * from "./_errors.ts";
