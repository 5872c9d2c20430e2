/**
 * `@xylem/xml/lite`
 *
 * @module
 */
export * from "./_errors.ts";
