/** UTF-8. */
import type { Codec } from "./_codec.ts";
import { type Scheme, sequenceDecoder } from "./_sequences.ts";
import { sharedDecoder } from "./_shared.ts";

export const LONE_SURROGATE = /[\ud800-\udfff]/u;

const UTF_8: Scheme = {
  decode: (bytes) => sharedDecoder().decode(bytes),
  isUtf8: true,
  replacement: "0xEF 0xBF 0xBD",
  tail: (bytes) => bytes.length - 3,
  // A bad sequence ends before the first byte that cannot belong to it, as in the WHATWG Encoding Standard.
  lengthAt(bytes, at) {
    const lead = bytes[at];
    const length = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (let i = 1; i < length; i++, low = 0x80, high = 0xbf) {
      if (at + i === bytes.length) return 0;
      if (bytes[at + i] < low || bytes[at + i] > high) return i;
    }
    return length;
  },
};

export function utf8(): Codec {
  return { name: "UTF-8", decode: sequenceDecoder(UTF_8) };
}
