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
export * from "./_core.ts";
export type * from "../scanner/options.ts";
export * from "../read/html_entities.ts";
export * from "../read/parse_dtd.ts";
export * from "../read/scan.ts";
export * from "../read/scan_stream.ts";
export * from "../read/validate.ts";
