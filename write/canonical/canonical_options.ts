/** Which canonical form to make. */
export interface CanonicalOptions {
  /** Exclusive XML Canonicalization 1.0, in place of Canonical XML 1.0. Default: `false`. */
  exclusive?: boolean;
  /** Keep comments. Default: `false`. */
  comments?: boolean;
  /**
   * With `exclusive`: the prefixes that are treated as Canonical XML treats them, as a list or as the text of a
   * signature's `PrefixList`. `#default` stands for the default namespace.
   */
  inclusivePrefixes?: string | Iterable<string>;
}
