import { assert, assertEquals, assertThrows } from "@std/assert";
import { toText } from "@std/streams";
import { transcoders, TranscodeStream } from "../../entries/transcode.ts";
import { hasProgram, runProgram } from "../write/_programs.js";
import { readAllSequences } from "./_sequences.js";
import { hex } from "./_support.js";

Deno.test("the multi-byte encodings are written as the Encoding Standard writes them", () => {
  for (
    const [label, text, bytes] of [
      ["Shift_JIS", "a日ｱ表∵纊", "61 93fa b1 955c 81e6 fa5c"],
      ["EUC-JP", "日ｱ", "c6fc 8eb1"],
      ["GBK", "中丂€", "d6d0 8140 80"],
      ["gb18030", "中€\x80😀\ufffd\u{10ffff}", "d6d0 a2e3 81308130 9439fc36 8431a437 e3329a35"],
      ["Big5", "許十兀", "b35c a451 a461"],
      ["EUC-KR", "한갂", "c7d1 8141"],
    ]
  ) assertEquals(transcoders.create(label).encode(text), { bytes: hex(bytes), read: text.length }, label);
});

Deno.test("a multi-byte encoder keeps to maxBytes, and refuses or replaces what it lacks", async () => {
  const sjis = transcoders.create("sjis");
  assertEquals(sjis.encode("a日本", { maxBytes: 4 }), { bytes: hex("61 93fa"), read: 2 });
  assertEquals(assertThrows(() => sjis.encode("한")).code, "cannot-encode");
  assertEquals(sjis.encode("😀\ud800", { unrepresentable: "replace" }).bytes, hex("3f 3f"));
  assertEquals([0x65e5, 0xd55c, 0xd800, -1].map((code) => sjis.canEncode(code)), [true, false, false, false]);
  const there = new Blob(["日本"]).stream().pipeThrough(new TranscodeStream("UTF-8", "EUC-JP"));
  assertEquals(await toText(there.pipeThrough(new TranscodeStream("EUC-JP", "UTF-8"))), "日本");
});

Deno.test("KOI8-U is RFC 2319's, and KOI8-RU has the Belarusian letters", () => {
  assertEquals(transcoders.create("KOI8-U").decode(hex("ae be a4")).text, "╝╬є");
  assertEquals(transcoders.create("KOI8-RU").decode(hex("ae be a4")).text, "ўЎє");
});

Deno.test({
  name: "the DOS code pages and KOI8-U are iconv's (needs iconv)",
  ignore: !hasProgram("iconv"),
  fn() {
    const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    for (const name of ["IBM437", "IBM850", "IBM852", "KOI8-U"]) {
      const text = runProgram("iconv", ["-f", name, "-t", "UTF-8"], bytes);
      assertEquals(transcoders.create(name).decode(bytes).text, text, name);
      assertEquals(transcoders.create(name).encode(text).bytes, bytes, name);
    }
  },
});

Deno.test("IANA's aliases lead to their encodings", () => {
  const aliases = {
    "US-ASCII": "ISO_646.irv:1991 csASCII",
    "UTF-16": "csUTF16 csUnicode",
    "UTF-16BE": "csUTF16BE",
    "UTF-16LE": "csUTF16LE",
    "UTF-32": "csUTF32 csUCS4",
    "UTF-32BE": "csUTF32BE",
    "UTF-32LE": "csUTF32LE",
    "ISO-8859-2": "ISO_8859-2:1987 latin-2 csISOLatin2",
    "ISO-8859-6": "ISO_8859-6-E ISO_8859-6-I csISO88596E ECMA-114",
    "ISO-8859-8": "ISO_8859-8-E csISO88598E",
    "ISO-8859-8-I": "ISO_8859-8-I csISO88598I",
    "ISO-8859-10": "ISO_8859-10:1992 iso-ir-157",
    "ISO-8859-11": "csTIS620",
    "ISO-8859-13": "csISO885913",
    "ISO-8859-14": "iso-ir-199 ISO_8859-14:1998 ISO_8859-14 latin8 iso-celtic l8 csISO885914",
    "ISO-8859-15": "ISO_8859-15 Latin-9 csISO885915",
    "ISO-8859-16": "iso-ir-226 ISO_8859-16:2001 ISO_8859-16 latin10 l10 csISO885916",
    "windows-874": "cswindows874 MS874",
    "windows-1250": "cswindows1250",
    "windows-1252": "cswindows1252",
    "windows-1254": "cswindows1254",
    "KOI8-R": "csKOI8R",
    "KOI8-U": "csKOI8U",
    "IBM437": "cp437 437 csPC8CodePage437",
    "IBM850": "cp850 850 csPC850Multilingual",
    "IBM852": "cp852 852 csPCp852",
    "IBM1140": "csIBM01140",
    "Shift_JIS": "Windows-31J csWindows31J MS_Kanji csShiftJIS",
    "EUC-JP": "Extended_UNIX_Code_Packed_Format_for_Japanese csEUCPkdFmtJapanese eucjp",
    "GBK": "CP936 MS936 windows-936 csGBK csGB2312",
    "gb18030": "csGB18030",
    "Big5": "csBig5 Big5-HKSCS csBig5HKSCS cp950",
    "EUC-KR": "csEUCKR cp949 MS949 KS_C_5601-1987",
  };
  for (const [name, labels] of Object.entries(aliases)) {
    for (const label of labels.split(" ")) assertEquals(transcoders.create(label).name, name, label);
  }
  // The platform would read these as windows-1252.
  for (const label of ["iso-8859-1:2000", "ms1252", "cs"]) assert(!transcoders.has(label), label);
});

Deno.test("Node reads every byte sequence as Deno does, or refuses it", () => {
  const script = `import { readAllSequences } from "./tests/transcode/_sequences.js";
    console.log(JSON.stringify(readAllSequences()));`;
  const bundle = runProgram("node_modules/.bin/esbuild", ["--bundle", "--format=esm", "--target=node20"], script);
  const inNode = JSON.parse(runProgram("node", ["--input-type=module"], bundle));
  for (const [name, expected] of Object.entries(readAllSequences())) {
    assertEquals(Object.entries(inNode[name]).filter(([bytes, text]) => expected[bytes] !== text), [], name);
    // Node 20 lacks the extensions cp949 and HKSCS, and next to nothing else.
    const least = { "EUC-KR": 8352, "Big5": 13_600 }[name] ?? Object.keys(expected).length - 1;
    assert(Object.keys(inNode[name]).length >= least, name);
  }
});
