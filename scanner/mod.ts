/** For programs that import this file of a clone by its path. The entry itself is `entries/scanner.ts`. */
export * from "../entries/scanner.ts";
