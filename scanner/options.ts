import type { Dtd } from "../core/dtd.ts";
import type { XmlError, XmlMessages } from "../core/errors.ts";
import type { Limits } from "../core/limits.ts";
import type { Schema } from "../core/schema.ts";
import type { Resolver } from "../core/source.ts";
import type { Validator } from "../core/validator.ts";
import type { TranscoderRegistry } from "../transcode/registry.ts";

/** The options of every function that parses. */
export interface ParseOptions {
  /** `false`: colons are plain name characters, and no name has a prefix or URI. Default: `true`. */
  namespaces?: boolean;
  /** `true`: check every validity constraint against the DTD. A validator: use that one. Default: `false`. */
  validate?: boolean | Validator;
  /** A DTD from `parseDtd`, used in place of the external subset, also when there is no DOCTYPE. */
  dtd?: Dtd;
  /** A schema from `compileSchema` to validate against. The option `validate` then adds the DTD or a validator. */
  schema?: Schema;
  /** The input is any number of elements with text between them, or of whole documents. Default: `false`. */
  fragment?: boolean;
  /** Inflate input that starts as gzip. Default: `false`. */
  decompress?: boolean;
  /** Supplies external subsets and entities. Without it, nothing external is read. */
  resolve?: Resolver;
  /** The URL of the document. */
  baseUrl?: string | URL;
  /** The encoding of the document's bytes. Only a byte-order mark overrides it. Default: detected. */
  encoding?: string;
  /** Where encodings are looked up. Default: the shared registry `transcoders`. */
  transcoders?: TranscoderRegistry;
  /** Repair a fixed list of common mistakes, each with a warning. Default: `false`. */
  lenient?: boolean;
  /** Text for entities that the document uses but does not declare. */
  entities?: Readonly<Record<string, string>>;
  /** Report `startEntity` and `endEntity`. Default: `false`. */
  entityReferences?: boolean;
  /** Report subsets, attribute lists, text declarations, white space and ignored declarations. Default: `false`. */
  dtdDetails?: boolean;
  /** Give each event `line`, `column`, `start` and `end`. Default: `false`. */
  positions?: boolean;
  /** Other bounds than the default ones. */
  limits?: Partial<Limits>;
  /** Messages in another language. */
  messages?: XmlMessages;
  /** Gets each validity error, and parsing goes on. Without it, the first one is thrown. */
  onInvalid?: (error: XmlError) => void;
  /** Gets each warning. */
  onWarning?: (warning: XmlError) => void;
  /** Stops the parse, which then fails with `signal.reason`. */
  signal?: AbortSignal;
}
