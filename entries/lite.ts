/**
 * The scanner in a smaller bundle: with no DTD parser, validator or table of encodings. It gives what the main entry
 * gives, or an error.
 *
 * @module
 */
export type * from "../core/dtd.ts";
export type * from "../core/dtd_events.ts";
export * from "../core/errors.ts";
export type * from "../core/events.ts";
export type * from "../core/source.ts";
export * from "../read/lite.ts";
export type * from "../scanner/options.ts";
