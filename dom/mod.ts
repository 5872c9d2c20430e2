/** For programs that import this file of a clone by its path. The entry itself is `entries/dom.ts`. */
export * from "../entries/dom.ts";
