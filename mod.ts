export * from "./core/mod.ts";
export * from "./dom/mod.ts";
export * from "./dtd/mod.ts";
export * from "./scanner/mod.ts";
export * from "./sax/mod.ts";
export * from "./select/mod.ts";
export * from "./transcode/mod.ts";
