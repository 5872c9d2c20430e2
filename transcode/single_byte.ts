import { XmlError } from "../core/errors.ts";
import { isScalar } from "./_codec.ts";
import { singleByteCodec } from "./_single_byte_codec.ts";
import { transcoderFor } from "./_transcoder.ts";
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
  const codec = singleByteCodec(name, codePoints);
  // The registry passes the label, so that errors can name a table that has no name.
  return (label = "x-single-byte") => transcoderFor({ ...codec, name: name || label });
}
