/** Every error code with its English message, by kind. */
import { ENCODING } from "./_messages/encoding.ts";
import { PATHS } from "./_messages/paths.ts";
import { IO, LIMIT, USAGE } from "./_messages/reading.ts";
import { SAX } from "./_messages/sax.ts";
import { SYNTAX } from "./_messages/syntax.ts";
import { VALIDITY } from "./_messages/validity.ts";

/** @internal */
export interface Catalog {
  syntax: typeof SYNTAX;
  encoding: typeof ENCODING;
  validity: typeof VALIDITY;
  limit: typeof LIMIT;
  io: typeof IO;
  usage: typeof USAGE & typeof SAX & typeof PATHS;
}

let built: Catalog | undefined;

export function catalog(): Catalog {
  return built ??= {
    syntax: SYNTAX,
    encoding: ENCODING,
    validity: VALIDITY,
    limit: LIMIT,
    io: IO,
    usage: { ...USAGE, ...SAX, ...PATHS },
  };
}
