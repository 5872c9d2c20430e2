/**
 * `@xylem/xml/schema`
 *
 * @module
 */
export * from "./_errors.ts";
