/**
 * The scanner: a byte stream in, typed events out.
 *
 * @example
 * ```ts
 * import { scan } from "@xylem/xml/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * let elements = 0;
 * for await (const batch of scan("<list><item/><item/></list>").batches()) {
 *   for (const event of batch) if (event.type === "startElement") elements++;
 * }
 * assertEquals(elements, 3);
 * ```
 *
 * @module
 */
export * from "../core/mod.ts";
export type * from "./options.ts";
export * from "./parse_dtd.ts";
export * from "./scan.ts";
export * from "./scan_stream.ts";
export * from "./validate.ts";
