/** For programs that import this file of a clone by its path. The entry itself is `entries/select.ts`. */
export * from "../entries/select.ts";
