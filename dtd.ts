/** For programs that import this file of a clone by its path. The entry itself is `entries/dtd.ts`. */
export * from "./entries/dtd.ts";
