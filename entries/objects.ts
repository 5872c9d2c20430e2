/**
 * `@xylem/xml/objects`
 *
 * @module
 */
export * from "./_errors.ts";
