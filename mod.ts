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
export * from "./core/mod.ts";
export * from "./transcode/mod.ts";
export * from "./dtd/mod.ts";
export * from "./scanner/mod.ts";
export * from "./sax/mod.ts";
export * from "./dom/mod.ts";
export * from "./select/mod.ts";
