/** For programs that import this file of a clone by its path. The entry itself is `entries/_core.ts`. */
export * from "../entries/_core.ts";
