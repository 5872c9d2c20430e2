/**
 * `@xylem/xml/rewrite`
 *
 * @module
 */
export * from "./_errors.ts";
