/** The other encodings of the platform's `TextDecoder`. */
import { customDecoder } from "./_custom.ts";
import { type Scheme, sequenceDecoder } from "./_sequences.ts";
import { sharedDecoder } from "./_shared.ts";
import { tableOf } from "./_tables.ts";
import { CodecTranscoder } from "./_transcoder.ts";
import { singleByteTranscoder } from "./single_byte.ts";
import type { CustomTranscoder, Transcoder } from "./types.ts";

const factories: Record<string, () => Transcoder> = {};

/** Usual labels that `TextDecoder` lacks. */
const ALIASES: Record<string, string> = {
  cp874: "dos-874",
  cp932: "sjis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  latin9: "l9",
};

/** The factory for a label in lower case, if the platform knows it. */
export function platformFactory(label: string): (() => Transcoder) | undefined {
  let encoding;
  try {
    encoding = new TextDecoder(Object.hasOwn(ALIASES, label) ? ALIASES[label] : label).encoding;
  } catch {
    return undefined;
  }
  // This one stands for encodings that browsers refuse to read.
  if (encoding === "replacement") return undefined;
  const name = canonicalName(encoding, label);
  return factories[name] ??= makeFactory(encoding, name);
}

function canonicalName(encoding: string, label: string): string {
  // TextDecoder takes the labels of these two for those of the Windows code pages that extend them.
  if (encoding === "windows-1254" && !label.includes("1254")) return "ISO-8859-9";
  if (encoding === "windows-874" && !label.includes("874")) return "ISO-8859-11";
  if (encoding === "shift_jis") return "Shift_JIS";
  if (encoding === "big5") return "Big5";
  return /^(i|koi|euc|gbk)/.test(encoding) ? encoding.toUpperCase() : encoding;
}

function makeFactory(encoding: string, name: string): () => Transcoder {
  if (encoding === "iso-2022-jp") {
    return () => new CodecTranscoder({ name, decode: customDecoder(() => stateful(encoding)) });
  }
  if (/^(gb|big|euc|shift)/.test(encoding)) {
    const scheme = multiByte(encoding);
    return () => new CodecTranscoder({ name, decode: sequenceDecoder(scheme) });
  }
  const firstOwn = name.startsWith("ISO") ? 0xa0 : 0x80;
  const characters = sharedDecoder(encoding, false).decode(Uint8Array.from(tableOf((byte) => byte)));
  return singleByteTranscoder(tableOf((byte) => byte < firstOwn ? byte : characters.charCodeAt(byte)), name);
}

function stateful(encoding: string): CustomTranscoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return { decode: (bytes, options) => ({ text: decoder.decode(bytes, options), read: bytes.length }) };
}

/** GBK, gb18030, Big5, EUC-JP, EUC-KR and Shift_JIS. */
function multiByte(encoding: string): Scheme {
  const isGb = encoding.startsWith("gb");
  const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
  // Runtimes differ in which bytes are characters alone, so ask: such a byte leads no sequence.
  const leads = tableOf((byte) =>
    byte > 0x80 && (encoding === "shift_jis" ? byte !== 0xa0 && byte < 0xfd : byte < 0xff) &&
    sharedDecoder(encoding, false).decode(Uint8Array.of(byte)) === "\ufffd"
  );
  return {
    encoding,
    replacement: "0x84 0x31 0xA4 0x37",
    tail: (bytes) => bytes.findLastIndex((byte) => byte < 0x40 && !isDigit(byte)),
    lengthAt(bytes, at) {
      const left = bytes.length - at;
      if (!leads[bytes[at]]) return 1;
      if (left < 2) return 0;
      if (isGb && isDigit(bytes[at + 1])) {
        return left < 3 ? 0 : !leads[bytes[at + 2]] ? 1 : left < 4 ? 0 : isDigit(bytes[at + 3]) ? 4 : 1;
      }
      if (encoding === "euc-jp" && bytes[at] === 0x8f && bytes[at + 1] > 0xa0) {
        return left < 3 ? 0 : bytes[at + 2] < 0x80 ? 2 : 3;
      }
      return bytes[at + 1] < 0x40 ? 1 : 2;
    },
  };
}
