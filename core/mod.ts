export type * from "./dtd.ts";
export type * from "./dtd_events.ts";
export * from "./errors.ts";
export type * from "./events.ts";
export type { Limits } from "./limits.ts";
export type * from "./position.ts";
export type * from "./source.ts";
export type * from "./validator.ts";
