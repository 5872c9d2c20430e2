import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { XmlError } from "../../core/errors.ts";
import { transcoders } from "../../entries/transcode.ts";
import { anySizes, anyText, check, chunksOf, encode, hex, join } from "./_support.js";

const UNICODE = ["UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"];
const SINGLE_BYTE = ["US-ASCII", "ISO-8859-1", "windows-1252", "IBM037", "IBM1140", "windows-1251", "ISO-8859-11"];

const decode = (label, bytes, options) => transcoders.create(label).decode(bytes, options);
const codeOf = (run) => assertThrows(run, XmlError).code;

function textOf(label) {
  if (UNICODE.includes(label)) return anyText;
  const transcoder = transcoders.create(label);
  const codePoints = Array.from({ length: 0x2200 }, (_, i) => i).filter((i) => transcoder.canEncode(i));
  return fc.string({ unit: fc.constantFrom(...String.fromCodePoint(...codePoints)) });
}

for (const label of [...UNICODE, ...SINGLE_BYTE]) {
  Deno.test(`${label} round-trips, whole and in chunks`, () => {
    check(textOf(label), anySizes, (text, sizes) => {
      const bytes = encode(label, text);
      assertEquals(decode(label, bytes), { text, read: bytes.length });
      const transcoder = transcoders.create(label);
      let rest = join();
      let decoded = "";
      for (const chunk of chunksOf(bytes, sizes)) {
        rest = join(rest, chunk);
        const result = transcoder.decode(rest, { stream: true });
        decoded += result.text;
        rest = rest.subarray(result.read);
      }
      assertEquals(decoded + transcoder.decode(rest).text, text);
    });
  });

  Deno.test(`${label} gives the most whole characters that fit maxChars and maxBytes`, () => {
    check(textOf(label), fc.nat(24), (text, most) => {
      const prefixes = ["", ...[...text].map((_, i, all) => all.slice(0, i + 1).join(""))];
      const byChars = prefixes.findLast((prefix) => prefix.length <= most);
      const decoded = decode(label, encode(label, text), { maxChars: most });
      assertEquals(decoded, { text: byChars, read: encode(label, byChars).length });
      const byBytes = prefixes.findLast((prefix) => encode(label, prefix).length <= most);
      const encoded = transcoders.create(label).encode(text, { maxBytes: most });
      assertEquals(encoded, { bytes: encode(label, byBytes), read: byBytes.length });
    });
  });

  Deno.test(`${label} refuses or replaces a lone surrogate`, () => {
    const transcoder = transcoders.create(label);
    for (const text of ["a\ud800b", "a\udc00b"]) {
      assertEquals(codeOf(() => transcoder.encode(text)), "cannot-encode");
      const { bytes } = transcoder.encode(text, { unrepresentable: "replace" });
      assertEquals(decode(label, bytes).text, UNICODE.includes(label) ? "a\ufffdb" : "a?b");
    }
    for (const codePoint of [0xd800, 0xdfff, 0x110000, -1, 1.5, NaN]) assert(!transcoder.canEncode(codePoint));
  });
}

Deno.test("known bytes decode and encode", () => {
  for (
    const [label, bytes, text] of [
      ["UTF-8", "efbbbf e282ac f09f9880", "\ufeff€😀"],
      ["UTF-16LE", "fffe ac20 3dd800de", "\ufeff€😀"],
      ["UTF-16BE", "20ac d83dde00", "€😀"],
      ["UCS-4LE", "ac200000 00f60100", "€😀"],
      ["UCS-4BE", "000020ac 0001f600", "€😀"],
      ["latin1", "80 9f e9", "\x80\x9fé"],
      ["cp1252", "80 81 93 9f e9", "€\x81“Ÿé"],
      ["IBM037", "4c 6f a7 94 93 40 25 15 ba bb 9f", "<?xml \n\x85[]¤"],
      ["IBM1140", "c1 9f", "A€"],
      ["latin5", "80 d0", "\x80Ğ"],
      ["windows-1254", "80 d0", "€Ğ"],
      ["tis-620", "80 a1", "\x80ก"],
      ["windows-874", "80 a1", "€ก"],
      ["koi8-r", "c4 c1", "да"],
    ]
  ) {
    assertEquals(decode(label, hex(bytes)).text, text, label);
    assertEquals(encode(label, text), hex(bytes), label);
  }
});

Deno.test("the platform's multi-byte encodings are read", () => {
  for (
    const [label, bytes, text] of [
      ["Shift_JIS", "93fa 967b b1 955c", "日本ｱ表"],
      ["EUC-JP", "c6fc 8eb1 8fb0a1", "日ｱ丂"],
      ["ISO-2022-JP", "1b2442 467c 4b5c 1b2842 61", "日本a"],
      ["gb18030", "d6d0 9439fc36 8431a437", "中😀\ufffd"],
      ["Big5", "b35c a4a4", "許中"],
      ["EUC-KR", "c7d1", "한"],
    ]
  ) {
    const transcoder = transcoders.create(label);
    assertEquals([transcoder.name, transcoder.decode(hex(bytes)).text], [label, text]);
    const first = transcoder.decode(hex(bytes), { maxChars: 1 });
    assertEquals([first.text, transcoder.decode(hex(bytes).subarray(first.read)).text], [text[0], text.slice(1)]);
  }
});

Deno.test("ISO-2022-JP cannot be written", () => {
  const transcoder = transcoders.create("ISO-2022-JP");
  assert(!transcoder.canEncode(0x61));
  assertEquals(codeOf(() => transcoder.encode("a")), "read-only-encoding");
});

Deno.test("UTF-16 and UTF-32 with no byte order follow a mark, anew for each input", () => {
  const utf16 = transcoders.create("UTF-16");
  assertEquals(utf16.decode(hex("feff 0061 feff")), { text: "a\ufeff", read: 6 });
  assertEquals(utf16.decode(hex("fffe 6100")).text, "a");
  assertEquals(utf16.decode(hex("6100")).text, "a");
  assertEquals(decode("UCS-4", hex("fffe0000 61000000")).text, "a");
  assertEquals(decode("UCS-4", hex("00000061")).text, "a");
  assertEquals([encode("UTF-16", "a"), encode("UCS-4", "a")], [hex("6100"), hex("00000061")]);
});

Deno.test("bad bytes are named with their offset", () => {
  for (
    const [label, bytes, message] of [
      ["UTF-8", "61 e282 61", "0xE2 0x82 at offset 1 is not valid in UTF-8"],
      ["UTF-8", "eda080", "0xED at offset 0"],
      ["UTF-8", "c080", "0xC0 at offset 0"],
      ["UTF-16BE", "0061 d800 0061", "0xD8 0x00 at offset 2"],
      ["UTF-32BE", "00110000", "0x00 0x11 0x00 0x00 at offset 0"],
      ["UTF-32BE", "0000d800", "offset 0"],
      ["ascii", "61 80", "0x80 at offset 1 is not valid in US-ASCII"],
      ["ISO-8859-3", "a5", "0xA5"],
      ["UTF-8", "61 e282", "cut off"],
      ["UTF-16", "61", "cut off"],
      ["ISO-2022-JP", "1b2442 46", "cut off"],
    ]
  ) assertThrows(() => decode(label, hex(bytes)), XmlError, message);
});

Deno.test("a character that the encoding lacks is named, or becomes one question mark", () => {
  assertThrows(() => encode("latin1", "5€"), XmlError, "U+20AC cannot be written in ISO-8859-1");
  const replaced = transcoders.create("IBM037").encode("😀a", { unrepresentable: "replace" });
  assertEquals(replaced, { bytes: hex("6f 81"), read: 3 });
});

Deno.test("every character is read from UTF-16 and UTF-32", () => {
  let text = "";
  for (let code = 0; code <= 0x10ffff; code += code === 0xd7ff ? 0x801 : 1) text += String.fromCodePoint(code);
  assert(new TextDecoder("utf-16be").decode(encode("UTF-16BE", text)) === text);
  for (const label of UNICODE) assert(decode(label, encode(label, text)).text === text, label);
});

Deno.test("blocks of any size are converted whole", () => {
  const text = "aé€😀".repeat(30_000);
  for (const label of UNICODE) assert(decode(label, encode(label, text)).text === text, label);
});

Deno.test("a negative bound is a usage error", () => {
  assertEquals(codeOf(() => decode("UTF-8", hex("61"), { maxChars: -1 })), "invalid-option");
  assertEquals(codeOf(() => transcoders.create("UTF-8").encode("a", { maxBytes: NaN })), "invalid-option");
});
