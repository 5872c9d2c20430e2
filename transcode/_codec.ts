/** What the encodings have in common: decoding that stops at bad bytes, and encoding a character at a time. */
import { formatCodePoint } from "../core/_chars.ts";
import { XmlError } from "../core/errors.ts";
import type { EncodeOptions, EncodeResult } from "./types.ts";

/** The most bytes, or UTF-16 units, that are decoded at once. */
export const BLOCK_SIZE = 32768;

/** The whole characters at the start of a block. */
export interface Step {
  text: string;
  read: number;
  /** The text as UTF-8, from a decoder that has it anyway. */
  utf8?: Uint8Array;
  /** Set if bytes that do not decode follow those that were read. */
  fault?: Fault;
}

export interface Fault {
  bytes: Uint8Array;
  /** How many bytes to pass over to go on. */
  skip: number;
  /** What a user's transcoder threw. */
  cause?: unknown;
}

/**
 * Decodes a block of at most `BLOCK_SIZE` bytes up to its first fault, in time that does not depend on what follows
 * the fault. `flush` comes once at the end of the input, with the bytes that were left unread.
 */
export type Decode = (bytes: Uint8Array, flush: boolean) => Step;

export type Encode = (text: string, maxBytes: number, options: EncodeOptions) => EncodeResult;

export interface Codec {
  name: string;
  decode: Decode;
  /** Absent if the encoding can only be read. */
  encode?: Encode;
  has?: (codePoint: number) => boolean;
  /** One of the platform's multi-byte encodings, to which `withEncoder` can add an encoder. */
  isMultiByte?: boolean;
  /** With that encoder: a character's bytes as one number, or -1. */
  codeOf?: (codePoint: number) => number;
}

export function faultAt(bytes: Uint8Array, at: number, length: number): Fault {
  return { bytes: bytes.subarray(at, at + length), skip: length };
}

export function isScalar(codePoint: number): boolean {
  return codePoint >>> 0 === codePoint && codePoint <= 0x10ffff && codePoint >> 11 !== 0xd800 >> 11;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function showBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => "0x" + byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

export function cannotEncode(encoding: string, codePoint: number): XmlError {
  return new XmlError("cannot-encode", { encoding, character: formatCodePoint(codePoint) });
}

/**
 * An encoder for code units of `width` bytes. `unitOf` gives a character's unit, or -1; in two-byte units, a value past
 * U+FFFF is written as a surrogate pair. With a `width` of 0, a unit takes one, two or four bytes, as many as it needs.
 */
export function unitEncoder(
  name: string,
  width: 0 | 1 | 2 | 4,
  unitOf: (codePoint: number) => number,
  littleEndian?: boolean,
): Encode {
  return (text, maxBytes, { unrepresentable }) => {
    const bytes = new Uint8Array(Math.min(maxBytes, text.length * (width || 4)));
    const view = viewOf(bytes);
    let read = 0;
    let size = 0;
    while (read < text.length && size + (width || 1) <= bytes.length) {
      const codePoint = text.codePointAt(read)!;
      const length = codePoint > 0xffff ? 2 : 1;
      let unit = unitOf(codePoint);
      if (unit < 0 && unrepresentable === "replace") unit = unitOf(width > 1 ? 0xfffd : 0x3f);
      if (unit < 0) throw cannotEncode(name, codePoint);
      const needed = width === 2 ? 2 * length : width || (unit > 0xffff ? 4 : unit > 0xff ? 2 : 1);
      if (size + needed > bytes.length) break;
      if (needed === 1) bytes[size] = unit;
      else if (needed === 2) view.setUint16(size, unit, littleEndian);
      else if (width !== 2) view.setUint32(size, unit, littleEndian);
      else {
        view.setUint16(size, text.charCodeAt(read), littleEndian);
        view.setUint16(size + 2, text.charCodeAt(read + 1), littleEndian);
      }
      read += length;
      size += needed;
    }
    return { bytes: size < bytes.length ? bytes.slice(0, size) : bytes, read };
  };
}
