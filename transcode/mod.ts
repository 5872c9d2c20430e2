/** For programs that import this file of a clone by its path. The entry itself is `entries/transcode.ts`. */
export * from "../entries/transcode.ts";
