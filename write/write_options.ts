import type { TranscoderRegistry } from "../transcode/registry.ts";

/** The options of everything that writes XML. */
export interface WriteOptions {
  /** A label of the encoding to write. Default: UTF-8. */
  encoding?: string;
  /** Where the encoding is looked up. Default: the shared registry `transcoders`. */
  transcoders?: TranscoderRegistry;
  /** Lays out element content with this many spaces (`true`: two), or with this string, a level. Default: off. */
  indent?: number | string | boolean;
  /** The line end, in layout and in text alike. Default: `"\n"`. */
  newline?: "\n" | "\r\n";
  /** How an element with no content is written: `<a/>`, `<a />` or `<a></a>`. Default: `"short"`. */
  emptyElements?: "short" | "spaced" | "expanded";
  /**
   * Whether to write `<?xml …?>`. `"keep"` writes the one that the document had, if any, and so also keeps its encoding
   * unless `encoding` is given. Default: on for bytes; for a string, only if XML 1.1 or `standalone` needs it.
   */
  declaration?: boolean | "keep";
  /** The version of XML. Default: the document's own, or else 1.0. */
  version?: "1.0" | "1.1";
  /** What the declaration says of `standalone`. Default: what the document's own says. */
  standalone?: boolean;
  /** `false`: a name with no URI is written as it is, even if its prefix is not declared. Default: `true`. */
  namespaces?: boolean;
  /**
   * Allows what the parse option `fragment` reads: any number of elements with text between them, or whole documents one
   * after another. By default, a declaration is then written only where the input has one. Default: `false`.
   */
  fragment?: boolean;
}
