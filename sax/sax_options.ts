import type { ParseOptions } from "../scanner/options.ts";

/** The options of a SAX parse. */
export interface SaxOptions extends ParseOptions {
  /** Whether `attributes` holds the namespace declarations too. Default: `false`. */
  namespacePrefixes?: boolean;
}
