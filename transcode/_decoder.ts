/** The chunks of one document or external entity in, pieces of UTF-8 with their text out. */
import type { XmlErrorCode, XmlErrorDetails } from "../core/errors.ts";
import type { TranscoderRegistry } from "./registry.ts";
import { type Codec, type Decode, type Fault, showBytes } from "./_codec.ts";
import { agree, detect, lacksByteOrder, type Signature } from "./_detect.ts";
import { type Piece, type Problem, textPiece, TextQueue } from "./_piece.ts";
import { ByteQueue } from "./_byte_queue.ts";

export interface DecoderOptions {
  encoding?: string;
  charset?: string | null;
  transcoders?: TranscoderRegistry;
  lenient?: boolean;
  /** In place of `BLOCK_SIZE` for UTF-8, which needs no scratch buffer. Not with `lenient` or `transcoders`. */
  blockSize?: number;
}

/** What is to be done at bytes that do not decode. */
export interface Remedy {
  /** The warning or error; none if the same was said before. */
  code?: XmlErrorCode;
  details?: XmlErrorDetails;
  /** The text that the bytes stand for. */
  text?: string;
  /** Another way to read on from them. With neither, they are a mistake that `lenient` reads as U+FFFD. */
  decode?: Decode;
}

const RECENT = 8;

/** Works out the encoding and decodes. A subclass says which encodings there are. */
export abstract class Decoder {
  /** Whether the input started with a byte-order mark. */
  hasMark = false;
  /** The last few characters that were decoded. */
  protected recent = "";
  /** Whether a declaration or a charset names the encoding. */
  protected isAnnounced = false;
  declare protected readonly options: DecoderOptions;
  #charset: string | null;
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
  /** Bad bytes that follow the text that is being handed out. */
  #fault: Fault | undefined;
  /** The last problem was repaired, and its U+FFFD is due. */
  #owesReplacement = false;

  constructor(options: DecoderOptions) {
    this.options = options;
    this.#charset = options.charset ?? null;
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
    const isMarked = this.#atStart && chunk[0] === "\ufeff";
    this.hasMark ||= isMarked;
    this.#text.push(isMarked ? chunk.slice(1) : chunk);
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
      if (this.#fault) {
        const problem = this.#report(this.#fault);
        if (problem) return problem;
        continue;
      }
      if (!this.#decode) {
        const problem = this.#start();
        if (!this.#decode) return problem;
      }
      const step = bytes.next(
        this.#decode,
        this.#stop,
        this.#encoding === "UTF-8" ? this.options.blockSize : undefined,
      );
      if (!step) return null;
      this.#fault = step.fault;
      this.recent = (this.recent + step.text.slice(-RECENT)).slice(-RECENT);
      if (step.utf8 && step.text) return { bytes: step.utf8, text: step.text };
      this.#text.push(step.text);
    }
  }

  /** Takes the encoding of the XML or text declaration, or null if there is none. To be called exactly once. */
  declare(declared: string | null): Problem | null {
    const encoding = this.#encoding;
    const signature = this.#signature;
    const isOpen = this.#stop >= 0;
    const option = this.options.encoding;
    const charset = this.#charset;
    this.isAnnounced = !!(declared ?? charset);
    this.#stop = -1;
    if (encoding === null) return null;
    if (declared === null) {
      const isUnannounced = signature?.kind === "pattern" && !option && !charset;
      return isUnannounced ? this.#repairable("undeclared-encoding", { encoding }) : null;
    }
    if (charset) {
      if (agree(this.find(declared)?.name ?? declared, this.find(charset)?.name ?? charset)) return null;
      return { code: "charset-mismatch", details: { declared, charset, encoding }, fatal: false };
    }
    if (option || declared === encoding) return null;
    const codec = this.find(declared);
    if (!codec) return unknown(declared);
    if (agree(codec.name, encoding)) return null;
    if (!isOpen || !this.canStartDeclaration(declared, signature)) {
      return this.#repairable("encoding-mismatch", { declared, encoding });
    }
    this.#use(codec);
    return null;
  }

  /** A new codec for a label, or `null` if the label is unknown. */
  protected abstract find(label: string): Codec | null;

  /** Whether a declaration that starts with `signature` can be in the encoding that it names, and so switches to it. */
  protected abstract canStartDeclaration(label: string, signature: Signature | null): boolean;

  /** The function that decodes, now that `codec` is chosen. */
  protected decodeOf(codec: Codec): Decode {
    return codec.decode;
  }

  /** `next` is the byte behind the fault, if it has come; `isLast` says that the input ends with the fault. */
  protected remedy(_fault: Fault, _next: number | undefined, isLast: boolean): Remedy {
    return { code: isLast ? "truncated-character" : "invalid-bytes" };
  }

  /** Chooses the first encoding, once there are bytes enough. */
  #start(): Problem | null {
    const charset = this.#charset;
    if (charset && !this.find(charset)) {
      this.#charset = null;
      return { code: "unknown-charset", details: { label: charset }, fatal: false };
    }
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
    this.hasMark = hasMark;
    const given = hasMark ? signature.name : this.options.encoding || this.#charset;
    const label = given || (signature?.name ?? "UTF-8");
    let codec = this.find(label);
    if (!codec) return unknown(label);
    // Text starts with an ASCII character as a rule, whose zero bytes show the order.
    if (lacksByteOrder(codec.name)) codec = this.find(codec.name + (head[0] ? "LE" : "BE"))!;
    if (hasMark) this.#bytes.skip(signature.bytes.length);
    if (!given) this.#stop = !signature ? 0x3e : label === "IBM037" ? 0x6e : -1;
    this.#signature = signature;
    this.#use(codec);
    return null;
  }

  #use(codec: Codec): void {
    this.#encoding = codec.name;
    this.#decode = this.decodeOf(codec);
  }

  #report(fault: Fault): Problem | null {
    const bytes = this.#bytes;
    const remedy = this.remedy(fault, bytes.peek(fault.skip + 1)[fault.skip], bytes.flushed);
    const { code, text, decode } = remedy;
    const details = { encoding: this.#encoding!, bytes: showBytes(fault.bytes), repair: "U+FFFD", ...remedy.details };
    this.#fault = undefined;
    if (decode) {
      this.#decode = decode;
      bytes.flushed = false;
    } else bytes.skip(fault.skip);
    if (text) this.#text.push(text);
    this.#owesReplacement = !decode && !text;
    return code ? { ...this.#repairable(code, details), ..."cause" in fault && { cause: fault.cause } } : null;
  }

  #repairable(code: XmlErrorCode, details: XmlErrorDetails): Problem {
    return { code, details, fatal: this.#strict };
  }
}

function unknown(label: string): Problem {
  return { code: "unknown-encoding", details: { label }, fatal: true };
}
