import { XmlError } from "../core/errors.ts";
import { type Codec, faultAt, isScalar, type Step, unitEncoder, viewOf } from "./_codec.ts";
import { scratch, scratchStep, sharedEncoder } from "./_shared.ts";
import { CodecTranscoder } from "./_transcoder.ts";
import type { Transcoder } from "./types.ts";

/**
 * Makes the factory for an encoding of one byte a character, which can be read and written.
 *
 * @param table The code point of each of the 256 bytes; -1 or U+FFFD for a byte that is not valid.
 * @param name The canonical name. Default: the first label that it is registered with.
 *
 * @example
 * ```ts
 * import { singleByteTranscoder, transcoders } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const table = Array.from({ length: 256 }, (_, byte) => byte < 128 ? byte : -1);
 * table[0x80] = 0x2603;
 * const registry = transcoders.clone().register("x-snow", singleByteTranscoder(table));
 * assertEquals(registry.create("x-snow").decode(Uint8Array.of(0x61, 0x80)).text, "a☃");
 * ```
 */
export function singleByteTranscoder(table: ArrayLike<number>, name = ""): () => Transcoder {
  const codePoints = Array.from(table ?? [], (codePoint) => codePoint === 0xfffd ? -1 : codePoint);
  if (codePoints.length !== 256 || !codePoints.every((codePoint) => codePoint === -1 || isScalar(codePoint))) {
    throw new XmlError("invalid-option", { name: "table", expected: "256 code points, with -1 for an unused byte" });
  }

  // Each byte's character as UTF-8, packed into one word, and its length there: 0 if the byte is not valid.
  const words = new Int32Array(256);
  const lengths = new Uint8Array(256);
  const byteOf = new Map<number, number>();
  const word = new Uint8Array(4);
  codePoints.forEach((codePoint, byte) => {
    if (codePoint < 0) return;
    lengths[byte] = sharedEncoder().encodeInto(String.fromCodePoint(codePoint), word).written;
    words[byte] = viewOf(word).getInt32(0, true);
    if (!byteOf.has(codePoint)) byteOf.set(codePoint, byte);
  });

  const codec = (name: string): Codec => ({
    name,
    decode: (bytes) => decode(bytes, words, lengths),
    encode: unitEncoder(
      name,
      1,
      (codePoint) => codePoints[codePoint] === codePoint ? codePoint : byteOf.get(codePoint) ?? -1,
    ),
    has: (codePoint) => byteOf.has(codePoint),
  });
  // The registry passes the label, so that errors can name a table that has no name.
  return (label = "x-single-byte") => new CodecTranscoder(codec(name || label));
}

/** Goes by way of UTF-8, which the scanner needs anyway, and which the platform makes a string of fastest. */
function decode(bytes: Uint8Array, words: Int32Array, lengths: Uint8Array): Step {
  const view = viewOf(scratch());
  let size = 0;
  let read = 0;
  for (const end = bytes.length; read < end; read++) {
    const byte = bytes[read];
    const length = lengths[byte];
    if (length === 0) break;
    view.setInt32(size, words[byte], true);
    size += length;
  }
  return scratchStep(size, read, read < bytes.length ? faultAt(bytes, read, 1) : undefined);
}
