/** For programs that import this file of a clone by its path. The entry itself is `entries/sax.ts`. */
export * from "../entries/sax.ts";
