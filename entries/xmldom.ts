/**
 * `@xylem/xml/xmldom`
 *
 * @module
 */
export * from "./_errors.ts";
