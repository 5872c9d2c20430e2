/** Chooses the encoding that a writer writes. */
import { XmlError } from "../core/errors.ts";
import { transcoders } from "../transcode/registry.ts";
import type { Transcoder } from "../transcode/types.ts";
import type { Repertoire } from "./_escape.ts";
import { portableIn, toleratedIn } from "./_portable.ts";
import type { WriteOptions } from "./write_options.ts";

/** [81] EncName */
const ENCODING_NAME = /^[A-Za-z][\w.-]*$/;

export interface OutputEncoding extends Repertoire {
  readonly transcoder: Transcoder;
}

/** The encoding that the options ask for. Throws if it is unknown, or cannot be written. */
export function outputEncoding(options: WriteOptions, label?: string | null): OutputEncoding {
  const transcoder = (options.transcoders ?? transcoders).create(options.encoding ?? "UTF-8");
  const { name } = transcoder;
  if (!ENCODING_NAME.test(name)) {
    throw new XmlError("invalid-option", { name: "encoding", expected: "a name that an XML declaration can hold" });
  }
  // This throws at once for an encoding that can only be read.
  transcoder.encode("<");
  if (/^UTF-(8|16|32)/.test(name)) return { name, transcoder };
  return { name, transcoder, canEncode: portableIn(transcoder, label ?? name), inComments: toleratedIn(transcoder) };
}

/**
 * The encoding for a declaration that is kept, and that names the encoding `label` or none. The declaration is corrected
 * if the option `encoding` asks for another, or if its own cannot be written.
 */
export function keptEncoding(options: WriteOptions, label: string | null): OutputEncoding {
  let own;
  try {
    if (label === null || ENCODING_NAME.test(label)) {
      own = outputEncoding({ ...options, encoding: label ?? undefined }, label);
    }
  } catch { /* It is unknown, or can only be read. */ }
  const chosen = options.encoding || !own ? outputEncoding(options) : own;
  return chosen.name === own?.name ? { ...own, label } : chosen;
}
