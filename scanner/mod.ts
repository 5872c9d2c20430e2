export type * from "./options.ts";
export * from "./parse_dtd.ts";
export * from "./scan.ts";
export * from "./scan_stream.ts";
export * from "./validate.ts";
