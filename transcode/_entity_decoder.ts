/** The decoder with every encoding of a registry, and with the guesses that `lenient` makes. */
import type { Codec, Decode, Fault } from "./_codec.ts";
import { Decoder, type DecoderOptions } from "./_decoder.ts";
import { canStartDeclaration, type Signature } from "./_detect.ts";
import type { Problem } from "./_piece.ts";
import { tableOf, windows1252 } from "./_tables.ts";
import { codecOf } from "./_transcoder.ts";
import { type TranscoderRegistry, transcoders } from "./registry.ts";
import { singleByteTranscoder } from "./single_byte.ts";
import type { Transcoder } from "./types.ts";

export { textPiece } from "./_piece.ts";

/** ISO-8859-1 without the bytes that windows-1252 reads otherwise. */
let commonLatin: (() => Transcoder) | undefined;

export class EntityDecoder extends Decoder {
  readonly #registry: TranscoderRegistry;
  readonly #lenient: boolean;
  /** The first fault is not an error, but the place from which on the bytes are read as windows-1252. */
  #mayBeWindows1252 = false;

  constructor(options: DecoderOptions) {
    super(options);
    this.#registry = options.transcoders ?? transcoders;
    this.#lenient = !!options.lenient;
  }

  protected override find(label: string): Codec | null {
    return this.#registry.has(label) ? codecOf(this.#registry.create(label)) : null;
  }

  protected override canStartDeclaration(label: string, signature: Signature | null): boolean {
    return canStartDeclaration(this.#registry.create(label), signature);
  }

  protected override decodeOf({ name, decode }: Codec): Decode {
    this.#mayBeWindows1252 = this.#lenient && (name === "ISO-8859-1" || name === "US-ASCII");
    if (!this.#mayBeWindows1252 || name !== "ISO-8859-1") return decode;
    commonLatin ??= singleByteTranscoder(tableOf((byte) => windows1252(byte) === byte ? byte : -1));
    return codecOf(commonLatin()).decode;
  }

  protected override fallBack(): Decode | null {
    if (!this.#mayBeWindows1252) return null;
    this.#mayBeWindows1252 = false;
    return this.find("windows-1252")!.decode;
  }

  protected override explain(problem: Problem, { bytes }: Fault): Problem {
    // After a mark, the encoding option would change nothing.
    if (problem.code !== "invalid-bytes" || this.encoding !== "UTF-8" || this.hasMark) return problem;
    const text = String.fromCharCode(...Array.from(bytes, windows1252));
    return /\p{Cc}/u.test(text) ? problem : { ...problem, code: "not-utf-8", details: { ...problem.details, text } };
  }
}
