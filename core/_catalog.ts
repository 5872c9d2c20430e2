/** The messages that every parse needs, by kind. Each other part brings its own: see `_message_table.ts`. */
import { ENCODING } from "./_messages/encoding.ts";
import { IO, LIMIT, USAGE, VALIDITY } from "./_messages/reading.ts";
import { SYNTAX } from "./_messages/syntax.ts";

/** @ignore */
export interface Catalog {
  syntax: typeof SYNTAX;
  encoding: typeof ENCODING;
  validity: typeof VALIDITY;
  limit: typeof LIMIT;
  io: typeof IO;
  usage: typeof USAGE;
}

export function catalog(): Catalog {
  return { syntax: SYNTAX, encoding: ENCODING, validity: VALIDITY, limit: LIMIT, io: IO, usage: USAGE };
}
