/** UTF-8, UTF-16 and UTF-32. */
import {
  cannotEncode,
  type Codec,
  type Decode,
  type Encode,
  faultAt,
  isScalar,
  unitEncoder,
  viewOf,
} from "./_codec.ts";
import { type Scheme, sequenceDecoder } from "./_sequences.ts";
import { sharedEncoder } from "./_shared.ts";

export const LONE_SURROGATE = /\p{Cs}/u;

const UTF_8: Scheme = {
  encoding: "utf-8",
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

const encodeUtf8: Encode = (text, maxBytes, { unrepresentable }) => {
  let bytes;
  let read = text.length;
  if (maxBytes >= 3 * read) bytes = sharedEncoder().encode(text);
  else {
    const room = new Uint8Array(maxBytes);
    const result = sharedEncoder().encodeInto(text.slice(0, maxBytes + 1), room);
    bytes = room.slice(0, result.written);
    text = text.slice(0, read = result.read);
  }
  if (unrepresentable !== "replace" && !text.isWellFormed()) {
    throw cannotEncode("UTF-8", text.charCodeAt(text.search(LONE_SURROGATE)));
  }
  return { bytes, read };
};

export function utf8(): Codec {
  return { name: "UTF-8", decode: sequenceDecoder(UTF_8), encode: encodeUtf8, has: isScalar };
}

function utf16Decoder(littleEndian: boolean): Decode {
  const high = littleEndian ? 1 : 0;
  return sequenceDecoder({
    encoding: littleEndian ? "utf-16le" : "utf-16be",
    replacement: littleEndian ? "0xFD 0xFF" : "0xFF 0xFD",
    tail: (bytes) => (bytes.length & ~1) - 2,
    lengthAt(bytes, at) {
      if (at + 2 > bytes.length) return 0;
      if ((bytes[at + high] & 0xfc) !== 0xd8) return 2;
      if (at + 4 > bytes.length) return 0;
      return (bytes[at + 2 + high] & 0xfc) === 0xdc ? 4 : 2;
    },
  });
}

function utf32Decoder(littleEndian: boolean): Decode {
  return (bytes) => {
    const view = viewOf(bytes);
    let text = "";
    let read = 0;
    for (; read + 4 <= bytes.length; read += 4) {
      const codePoint = view.getUint32(read, littleEndian);
      if (!isScalar(codePoint)) return { text, read, fault: faultAt(bytes, read, 4) };
      text += String.fromCodePoint(codePoint);
    }
    return { text, read };
  };
}

/** UTF-16 or UTF-32 in a given byte order. */
export function wide(width: 2 | 4, littleEndian: boolean): Codec {
  const name = `UTF-${width * 8}${littleEndian ? "LE" : "BE"}`;
  return {
    name,
    decode: (width === 2 ? utf16Decoder : utf32Decoder)(littleEndian),
    encode: unitEncoder(name, width, (codePoint) => isScalar(codePoint) ? codePoint : -1, littleEndian),
    has: isScalar,
  };
}

/** UTF-16 or UTF-32 whose byte order a leading mark may change. The mark is not text. */
export function marked(width: 2 | 4, littleEndian: boolean): Codec {
  const usual = wide(width, littleEndian);
  let chosen: Decode | undefined;
  const decode: Decode = (bytes, flush) => {
    if (flush) chosen = undefined;
    if (flush || bytes.length < width) return { text: "", read: 0 };
    if (chosen) return chosen(bytes, flush);
    const withMark = [usual, wide(width, !littleEndian)]
      .find((codec) => codec.decode(bytes.subarray(0, width), false).text === "\ufeff");
    chosen = (withMark ?? usual).decode;
    return withMark ? { text: "", read: width } : chosen(bytes, flush);
  };
  return { ...usual, name: `UTF-${width * 8}`, decode };
}
