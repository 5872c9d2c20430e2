import { XmlError } from "../core/errors.ts";
import { transcoders } from "../transcode/registry.ts";
import { Markup } from "./_markup.ts";
import type { WriteOptions } from "./write_options.ts";

/** How much text makes a chunk. It exceeds what `indent` holds back. */
const CHUNK_LENGTH = 32_768;

/** Markup that is taken as bytes. */
export class EncodedMarkup extends Markup {
  readonly #encode: (text: string) => Uint8Array;
  #mark: string;

  constructor(options: WriteOptions, fragment: boolean) {
    const transcoder = (options.transcoders ?? transcoders).create(options.encoding ?? "UTF-8");
    const { name } = transcoder;
    if (!/^[A-Za-z][\w.-]*$/.test(name)) {
      throw new XmlError("invalid-option", { name: "encoding", expected: "a name that an XML declaration can hold" });
    }
    // This throws at once for an encoding that can only be read.
    transcoder.encode("<");
    const canEncode = /^UTF-(8|16|32)/.test(name) ? undefined : (code: number): boolean => transcoder.canEncode(code);
    super(options, { fragment, bytes: true, encoding: { name, canEncode } });
    this.#encode = (text) => transcoder.encode(text).bytes;
    // The mark gives the byte order, unless a declared name does.
    const wide = /^UTF-(16|32)(.E)?$/.exec(name);
    this.#mark = wide && (!wide[2] || options.declaration === false) ? "\ufeff" : "";
  }

  /** Whether there is enough for a chunk. */
  get full(): boolean {
    return this.length >= CHUNK_LENGTH;
  }

  /** The bytes that are ready, if any. */
  takeBytes(): Uint8Array | undefined {
    const text = this.take();
    if (text === "") return;
    const bytes = this.#encode(this.#mark + text);
    this.#mark = "";
    return bytes;
  }
}
