/** The chunks of one document or external entity in, pieces of UTF-8 with their text out. */
import type { XmlErrorCode, XmlErrorDetails } from "../core/errors.ts";
import { ByteQueue } from "./_byte_queue.ts";
import { type Decode, type Fault, showBytes } from "./_codec.ts";
import { agree, canStartDeclaration, detect, lacksByteOrder, type Signature } from "./_detect.ts";
import { type Piece, type Problem, textPiece, TextQueue } from "./_piece.ts";
import { tableOf, windows1252 } from "./_tables.ts";
import { codecOf } from "./_transcoder.ts";
import { type TranscoderRegistry, transcoders } from "./registry.ts";
import { singleByteTranscoder } from "./single_byte.ts";
import type { Transcoder } from "./types.ts";

export { type Piece, type Problem, textPiece };

export interface DecoderOptions {
  encoding?: string;
  charset?: string | null;
  transcoders?: TranscoderRegistry;
  lenient?: boolean;
}

/** ISO-8859-1 without the bytes that windows-1252 reads otherwise. */
let commonLatin: (() => Transcoder) | undefined;

export class EntityDecoder {
  readonly #options: DecoderOptions;
  readonly #registry: TranscoderRegistry;
  readonly #strict: boolean;
  readonly #bytes = new ByteQueue();
  readonly #text = new TextQueue();
  #isText = false;
  /** String input has not given its first character yet. */
  #atStart = true;
  #signature: Signature | null = null;
  #encoding: string | null = null;
  /** Null until the first bytes were looked at. */
  #decode: Decode | null = null;
  /** The byte of ">" while the declaration can still change the encoding; else -1. */
  #stop = -1;
  /** The first fault is not an error, but the place from which on the bytes are read as windows-1252. */
  #mayBeWindows1252 = false;
  /** Bad bytes that follow the text that is being handed out. */
  #fault: Fault | undefined;
  /** The last problem was repaired, and its U+FFFD is due. */
  #owesReplacement = false;

  constructor(options: DecoderOptions) {
    this.#options = options;
    this.#registry = options.transcoders ?? transcoders;
    this.#strict = !options.lenient;
  }

  /** The canonical name of the encoding in use, final after `declare`; null for string input. */
  get encoding(): string | null {
    return this.#encoding;
  }

  /** Takes a chunk after `read` gave null, and borrows it until `read` gives null again. */
  write(chunk: Uint8Array | string): void {
    if (typeof chunk !== "string") return this.#bytes.push(chunk);
    this.#isText = true;
    this.#text.push(this.#atStart && chunk[0] === "\ufeff" ? chunk.slice(1) : chunk);
    this.#atStart &&= chunk === "";
  }

  end(): void {
    this.#bytes.ended = true;
  }

  /** The next piece or problem. Null if it needs a chunk or, after `end`, has no more. */
  read(): Piece | Problem | null {
    if (this.#owesReplacement) {
      this.#owesReplacement = false;
      return textPiece("\ufffd");
    }
    const bytes = this.#bytes;
    for (;;) {
      const textEnded = this.#isText ? bytes.ended : bytes.flushed || this.#fault !== undefined;
      const next = this.#text.next(textEnded, this.#strict);
      if (next) this.#owesReplacement = "code" in next;
      if (next || this.#isText) return next;
      if (this.#fault) return this.#report(this.#fault);
      if (!this.#decode) {
        const problem = this.#start();
        if (!this.#decode) return problem;
      }
      const step = bytes.next(this.#decode, this.#stop);
      if (!step) return null;
      this.#fault = step.fault;
      if (step.utf8 && step.text) return { bytes: step.utf8, text: step.text };
      this.#text.push(step.text);
    }
  }

  /** Takes the encoding of the XML or text declaration, or null if there is none. To be called exactly once. */
  declare(declared: string | null): Problem | null {
    const encoding = this.#encoding;
    const signature = this.#signature;
    const isOpen = this.#stop >= 0;
    const { encoding: option, charset } = this.#options;
    this.#stop = -1;
    if (encoding === null) return null;
    if (declared === null) {
      const isUnannounced = signature?.kind === "pattern" && !option && !charset;
      return isUnannounced ? this.#repairable("undeclared-encoding", { encoding }) : null;
    }
    if (charset) {
      if (agree(this.#create(declared)?.name ?? declared, this.#create(charset)?.name ?? charset)) return null;
      return { code: "charset-mismatch", details: { declared, charset, encoding }, fatal: false };
    }
    if (option || declared === encoding) return null;
    const transcoder = this.#create(declared);
    if (!transcoder) return unknown(declared);
    if (agree(transcoder.name, encoding)) return null;
    if (!isOpen || !canStartDeclaration(transcoder, signature)) {
      return this.#repairable("encoding-mismatch", { declared, encoding });
    }
    this.#use(this.#registry.create(declared));
    return null;
  }

  /** Chooses the first encoding, once there are bytes enough. */
  #start(): Problem | null {
    const head = this.#bytes.peek(4);
    const signature = detect(head, this.#bytes.ended);
    if (signature === undefined) {
      this.#bytes.keep();
      return null;
    }
    if (signature?.kind === "compressed") {
      return { code: "compressed-input", details: { format: signature.name }, fatal: true };
    }
    const hasMark = signature?.kind === "mark";
    const given = hasMark ? signature.name : this.#options.encoding || this.#options.charset;
    const label = given || (signature?.name ?? "UTF-8");
    let transcoder = this.#create(label);
    if (!transcoder) return unknown(label);
    // Text starts with an ASCII character as a rule, whose zero bytes show the order.
    if (lacksByteOrder(transcoder.name)) transcoder = this.#registry.create(transcoder.name + (head[0] ? "LE" : "BE"));
    if (hasMark) this.#bytes.skip(signature.bytes.length);
    if (!given) this.#stop = !signature ? 0x3e : label === "IBM037" ? 0x6e : -1;
    this.#signature = signature;
    this.#use(transcoder);
    return null;
  }

  #create(label: string): Transcoder | null {
    return this.#registry.has(label) ? this.#registry.create(label) : null;
  }

  #use(transcoder: Transcoder): void {
    const name = this.#encoding = transcoder.name;
    this.#mayBeWindows1252 = !this.#strict && (name === "ISO-8859-1" || name === "US-ASCII");
    if (this.#mayBeWindows1252 && name === "ISO-8859-1") {
      transcoder = (commonLatin ??= singleByteTranscoder(tableOf((byte) => windows1252(byte) === byte ? byte : -1)))();
    }
    this.#decode = codecOf(transcoder).decode;
  }

  #report(fault: Fault): Problem {
    const details = { encoding: this.#encoding!, bytes: showBytes(fault.bytes) };
    this.#fault = undefined;
    if (this.#mayBeWindows1252) {
      this.#mayBeWindows1252 = false;
      this.#decode = codecOf(this.#registry.create("windows-1252")).decode;
      return { code: "read-as-windows-1252", details, fatal: false };
    }
    this.#bytes.skip(fault.skip);
    this.#owesReplacement = true;
    const problem = this.#repairable(this.#bytes.flushed ? "truncated-character" : "invalid-bytes", details);
    if ("cause" in fault) return { ...problem, cause: fault.cause };
    // After a mark, the encoding option would change nothing.
    if (problem.code === "invalid-bytes" && details.encoding === "UTF-8" && this.#signature?.kind !== "mark") {
      const text = String.fromCharCode(...Array.from(fault.bytes, windows1252));
      if (!/\p{Cc}/u.test(text)) return this.#repairable("not-utf-8", { ...details, text });
    }
    return problem;
  }

  #repairable(code: XmlErrorCode, details: XmlErrorDetails): Problem {
    return { code, details, fatal: this.#strict };
  }
}

function unknown(label: string): Problem {
  return { code: "unknown-encoding", details: { label }, fatal: true };
}
