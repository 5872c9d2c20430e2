/** The messages that every parse needs, by kind. Each other part brings its own: see `_message_table.ts`. */
import { ENCODING } from "./_messages/encoding.ts";
import { SYNTAX } from "./_messages/syntax.ts";
import { LIMIT, USAGE } from "./_messages/reading.ts";

/** @ignore */
export interface Catalog {
  syntax: typeof SYNTAX;
  encoding: typeof ENCODING;
  limit: typeof LIMIT;
  usage: typeof USAGE;
}

export function catalog(): Catalog {
  return { syntax: SYNTAX, encoding: ENCODING, limit: LIMIT, usage: USAGE };
}
