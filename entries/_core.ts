/** The types of events, sources and declarations, and errors. */
export type * from "../core/dtd.ts";
export type * from "../core/dtd_events.ts";
export type * from "../core/events.ts";
export type { Limits } from "../core/limits.ts";
export type * from "../core/position.ts";
export type * from "../core/source.ts";
export type * from "../core/validator.ts";
export type { Schema, SchemaAttribute, SchemaElement, SchemaType } from "../core/schema.ts";
export * from "./_errors.ts";
