/** The options of {@linkcode Transcoder.decode}. */
export interface DecodeOptions {
  /** More bytes follow, so an unfinished sequence at the end is no error. Default: `false`. */
  stream?: boolean;
  /** The most UTF-16 units to return. A surrogate pair is never split. Default: no bound. */
  maxChars?: number;
}

/** What {@linkcode Transcoder.decode} returns. */
export interface DecodeResult {
  /** The characters. */
  text: string;
  /** How many bytes were used. Pass the rest again with the next block. */
  read: number;
}

/** The options of {@linkcode Transcoder.encode}. */
export interface EncodeOptions {
  /** The most bytes to return. A character is never split. Default: no bound. */
  maxBytes?: number;
  /**
   * What to do with a lone surrogate, or a character that the encoding lacks. `"replace"` writes U+FFFD where the
   * encoding has it, and else `?`. Default: `"throw"`.
   */
  unrepresentable?: "throw" | "replace";
}

/** What {@linkcode Transcoder.encode} returns. */
export interface EncodeResult {
  /** The bytes. */
  bytes: Uint8Array;
  /** How many UTF-16 units of the text were used. */
  read: number;
}

/** Turns the bytes of one encoding into text and back. One transcoder serves one input at a time. */
export interface Transcoder {
  /** The canonical name of the encoding, such as `UTF-8` or `windows-1252`. */
  readonly name: string;
  /**
   * Decodes a block, and throws at bytes that do not decode. With `stream`, an unfinished sequence at the end is either
   * left unread, or held and counted as read. A call without `stream` flushes.
   */
  decode(bytes: Uint8Array, options?: DecodeOptions): DecodeResult;
  /** Encodes a block. Throws if the encoding can only be read. */
  encode(text: string, options?: EncodeOptions): EncodeResult;
  /** Whether `encode` can write this character. */
  canEncode(codePoint: number): boolean;
}

/** A transcoder of your own. It needs only `decode`, and `encode` to be written; the registry supplies the rest. */
export type CustomTranscoder = Pick<Transcoder, "decode"> & Partial<Transcoder>;

/** Makes a transcoder that shares no state with any other. `label` is the first one that it was registered with. */
export type TranscoderFactory = (label: string) => CustomTranscoder;
