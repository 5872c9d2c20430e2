/**
 * DTDs and validation: compile a DTD once, validate documents against it, and say where external entities come from.
 *
 * @example
 * ```ts
 * import { parseDtd, validate } from "@xylem/xml/dtd";
 * import { assertEquals } from "@std/assert";
 *
 * const dtd = await parseDtd("<!ELEMENT list (item+)> <!ELEMENT item (#PCDATA)>");
 * const [error] = await validate("<list/>", { dtd });
 * assertEquals(error.reason, "<list> ends too early; expected <item>");
 * ```
 *
 * @module
 */
export * from "./_core.ts";
export * from "../read/catalog/catalog_resolver.ts";
export type * from "../read/catalog/options.ts";
export * from "../read/resolvers.ts";
export type { ParseOptions } from "../scanner/options.ts";
export * from "../read/parse_dtd.ts";
export * from "../read/validate.ts";
