/**
 * A streaming, validating XML processor: typed events, declarative paths, SAX2, a W3C DOM and a writer.
 *
 * @example
 * ```ts
 * import { extract } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const feed = new Response("<rss><channel><item><title>Sap</title></item></channel></rss>");
 * const items = await Array.fromAsync(extract(feed, "channel/item", { title: "title" }));
 * assertEquals(items, [{ title: "Sap" }]);
 * ```
 *
 * @module
 */
export * from "./entries/dom.ts";
export * from "./entries/dtd.ts";
export * from "./entries/objects.ts";
export * from "./entries/rewrite.ts";
export * from "./entries/sax.ts";
export * from "./entries/scanner.ts";
export * from "./entries/select.ts";
export * from "./entries/transcode.ts";
export * from "./entries/write.ts";
