import type { TranscoderRegistry } from "../transcode/registry.ts";

/** The options of everything that writes XML. */
export interface WriteOptions {
  /** A label of the encoding to write. Default: UTF-8. */
  encoding?: string;
  /** Where the encoding is looked up. Default: the shared registry `transcoders`. */
  transcoders?: TranscoderRegistry;
  /** Lays out element content with this many spaces (`true`: two), or with this string, a level. Default: off. */
  indent?: number | string | boolean;
  /** Whether to write `<?xml …?>`. Default: on for bytes; for a string, only if XML 1.1 or `standalone` needs it. */
  declaration?: boolean;
  /** The version of XML. Default: the document's own, or else 1.0. */
  version?: "1.0" | "1.1";
  /** What the declaration says of `standalone`. Default: what the document's own says. */
  standalone?: boolean;
  /** `false`: a name with no URI is written as it is, even if its prefix is not declared. Default: `true`. */
  namespaces?: boolean;
}
