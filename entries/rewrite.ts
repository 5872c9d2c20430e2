/**
 * Changes a few things in a document as it streams by, and copies all else byte for byte.
 *
 * @example
 * ```ts
 * import { rewrite } from "@xylem/xml/rewrite";
 * import { assertEquals } from "@std/assert";
 *
 * const body = rewrite("<project><version >1.0</version></project>", { "/project/version": { text: () => "1.1" } });
 * assertEquals(await new Response(body).text(), "<project><version >1.1</version></project>");
 * ```
 *
 * @module
 */
export type * from "../rewrite/handlers.ts";
export * from "../rewrite/rewrite.ts";
export * from "./_errors.ts";
