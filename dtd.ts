/**
 * DTDs and validation: compile a DTD once, validate documents against it, and say where external entities come from.
 * This entry point stands outside `dtd/` because `parseDtd` and `validate` run the scanner, which builds on that folder.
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
export * from "./core/mod.ts";
export * from "./dtd/mod.ts";
export type { ParseOptions } from "./scanner/options.ts";
export * from "./scanner/parse_dtd.ts";
export * from "./scanner/validate.ts";
