import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import fc from "fast-check";
import { XmlError } from "../../core/errors.ts";
import { BLOCK_SIZE } from "../../transcode/_codec.ts";
import { EntityDecoder } from "../../transcode/_entity_decoder.ts";
import { transcoders } from "../../entries/transcode.ts";
import { anySizes, anyText, check, decodeEntity, encode, hex, holding, join, leavingPairs } from "./_support.js";

const WIDE = ["UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"];
const lenient = true;
const declaration = (label) => `<?xml version="1.0" encoding="${label}"?>`;
const messageOf = ({ code, details }) => new XmlError(code, details).message;
const comparable = ({ text, problems, encoding }) => [text, problems.map(messageOf), encoding];

/** Asserts the text, and that chunking changes nothing. */
function expect(input, options, text) {
  const whole = decodeEntity(input, options);
  assertEquals(whole.text, text);
  for (const size of [1, 2, 3, 5]) assertEquals(comparable(decodeEntity(input, options, [size])), comparable(whole));
  return whole;
}

Deno.test("a mark decides, and only that one is dropped", () => {
  for (const label of ["UTF-8", ...WIDE]) {
    for (const options of [{}, { encoding: "latin1" }, { charset: "koi8-r" }]) {
      assertEquals(expect(encode(label, "\ufeff\ufeff<a>é😀"), options, "\ufeff<a>é😀").encoding, label);
    }
    expect(encode(label, "\ufeff"), {}, "");
  }
});

Deno.test("the option comes before the charset, the declaration and UTF-8", () => {
  const bytes = join(declaration("latin1"), "\xc3\xa9");
  expect(bytes, { encoding: "windows-1251", charset: "ISO-8859-1" }, "Г©");
  expect(join(declaration("klingon"), "\xe9"), { encoding: "latin1" }, "é");
  expect(bytes, { charset: "l1" }, "Ã©");
  assertEquals(expect(bytes, { charset: null }, "Ã©").encoding, "ISO-8859-1");
  assertEquals(expect(join("<a>\xc3\xa9"), {}, "<a>é").encoding, "UTF-8");
  assertEquals(expect(join(), {}, "").encoding, "UTF-8");
});

Deno.test("a charset that disagrees with the declaration is a warning", () => {
  const { problems } = expect(join(declaration("latin1"), "\xc3\xa9"), { charset: "utf-8" }, "[charset-mismatch]é");
  assertStringIncludes(messageOf(problems[0]), "latin1, but the charset is utf-8");
  expect(join(declaration("klingon"), "a"), { charset: "utf-8" }, "[charset-mismatch]a");
  expect(encode("UTF-16BE", declaration("UTF-16") + "é"), { charset: "utf-16be" }, "é");
});

Deno.test("the byte patterns find UTF-16, UTF-32 and EBCDIC", () => {
  for (const label of WIDE) {
    for (const declared of [label, label.slice(0, 6)]) {
      assertEquals(expect(encode(label, declaration(declared) + "é"), {}, "é").encoding, label);
    }
    for (const option of ["encoding", "charset"]) {
      assertEquals(expect(encode(label, "\n<a>"), { [option]: label.slice(0, 6) }, "\n<a>").encoding, label);
    }
  }
  expect(encode("IBM037", declaration("ebcdic-cp-us") + "¤"), {}, "¤");
  assertEquals(expect(encode("IBM1140", declaration("IBM01140") + "€"), {}, "€").encoding, "IBM1140");
});

Deno.test("a declaration that the mark or the bytes contradict needs lenient", () => {
  for (
    const [actual, mark, declared] of [
      ["UTF-8", "", "UTF-16"],
      ["UTF-8", "", "UTF-16BE"],
      ["UTF-8", "", "UCS-4"],
      ["UTF-8", "", "IBM037"],
      ["UTF-8", "\ufeff", "ISO-8859-1"],
      ["UTF-16LE", "\ufeff", "UTF-8"],
      ["UTF-16LE", "\ufeff", "UTF-16BE"],
      ["UTF-16BE", "", "windows-1252"],
      ["UTF-32BE", "", "UTF-16"],
      ["IBM037", "", "UTF-8"],
      ["IBM037", "", "latin1"],
    ]
  ) {
    const bytes = encode(actual, mark + declaration(declared) + "é");
    assertStringIncludes(messageOf(expect(bytes, {}, "[encoding-mismatch!]").problems[0]), "lenient");
    assertEquals(expect(bytes, { lenient }, "[encoding-mismatch]é").encoding, actual);
  }
});

Deno.test("anything but UTF-8 needs a mark or a declared encoding", () => {
  for (const label of [...WIDE, "IBM037"]) {
    const bytes = encode(label, '<?xml version="1.0"?>é');
    expect(bytes, {}, "[undeclared-encoding!]");
    expect(bytes, { lenient }, "[undeclared-encoding]é");
  }
});

Deno.test("an unknown encoding and compressed data are named, also when lenient", () => {
  for (
    const [bytes, options, code, name] of [
      [join(declaration("klingon")), {}, "unknown-encoding", "klingon"],
      [join("<a/>"), { encoding: "elvish" }, "unknown-encoding", "elvish"],
      [hex("00003c00"), {}, "unknown-encoding", "UCS-4-2143"],
      [hex("1f8b0800"), { charset: "utf-8" }, "compressed-input", "gzip"],
      [hex("504b030414"), {}, "compressed-input", "zip"],
      [hex("28b52ffd"), {}, "compressed-input", "zstd"],
    ]
  ) assertStringIncludes(messageOf(expect(bytes, { ...options, lenient }, `[${code}!]`).problems[0]), name);
});

Deno.test("nothing past the first > is decoded before the declaration is known", () => {
  const decoder = new EntityDecoder({});
  decoder.write(join(declaration("latin1"), "<a>\xe9</a>"));
  assertEquals(decoder.read().text, declaration("latin1"));
  assertEquals(decoder.declare("latin1"), null);
  assertEquals(decoder.read().text, "<a>é</a>");
});

Deno.test("a live stream gets all that can be decoded", () => {
  for (const [encoding, chunk] of [[undefined, join("<a>")], ["IBM037", encode("IBM037", "<a>")], [undefined, "<a>"]]) {
    const decoder = new EntityDecoder({ encoding });
    decoder.write(chunk.slice(0, 0));
    assertEquals(decoder.read(), null);
    decoder.write(chunk);
    assertEquals([decoder.read().text, decoder.read()], ["<a>", null]);
  }
});

Deno.test("a large chunk comes in bounded pieces, cut between characters", () => {
  const text = "<a>" + "😀é😀".repeat(BLOCK_SIZE);
  for (const chunk of [text, encode("UTF-8", text), encode("UTF-16LE", "\ufeff" + text)]) {
    const decoder = new EntityDecoder({});
    decoder.write(chunk);
    for (let piece; (piece = decoder.read());) assert(piece.text.length <= BLOCK_SIZE);
    for (const size of [Infinity, 65_537]) assert(decodeEntity(chunk, {}, [size]).text === text);
  }
});

Deno.test("bad UTF-8 is shown, with advice where it helps", () => {
  const message = (bytes, text) => messageOf(expect(bytes, {}, text).problems[0]);
  assertEquals(
    message(join("<a>caf\xe9</a>"), "<a>caf[not-utf-8!]"),
    '0xE9 is not valid in UTF-8 and looks like windows-1252 ("é"), so pass encoding; lenient reads it as windows-1252',
  );
  assertStringIncludes(message(join("<a>\x81"), "<a>[invalid-bytes!]"), "0x81 is not valid in UTF-8; lenient");
  message(join("\xef\xbb\xbf<a>\xe9<"), "<a>[invalid-bytes!]");
  assertStringIncludes(message(join("<a>\xf0\x9f\x98"), "<a>[truncated-character!]"), "cut off");
});

Deno.test("lenient replaces bad bytes, and keeps the markup after them", () => {
  const bad = "[invalid-bytes]\ufffd";
  const cut = "[truncated-character]\ufffd";
  for (
    const [encoding, bytes, text] of [
      ["UTF-8", "efbfbd 81 3c efbfbd e282", `\ufffd${bad}<\ufffd${cut}`],
      ["UTF-16BE", "fffd d800 003c dc00 fffd d800", `\ufffd${bad}<${bad}\ufffd${cut}`],
      ["UTF-32LE", "61000000 00001100 3c000000 61", `a${bad}<${cut}`],
      ["ISO-8859-3", "a5 3c", `${bad}<`],
      ["Shift_JIS", "93fa 93 3c 85 5d 93", `日${bad}<${bad}]${cut}`],
      ["gb18030", "81 30 3c 8431a437 8130", `${bad}0<\ufffd${cut}`],
      ["EUC-JP", "8fb0 3c c6fc", `${bad}<日`],
      ["ISO-2022-JP", "1b2442 467c 1b2842 80 3c 1b24", `日${bad}<${cut}`],
    ]
  ) expect(hex(bytes), { encoding, lenient }, text);
});

Deno.test("lenient reads ISO-8859-1 and US-ASCII as windows-1252, and warns once where that differs", () => {
  const latin1 = join(declaration("ISO-8859-1"), "\xe9\x81\x93a\x94");
  expect(latin1, {}, "é\x81\x93a\x94");
  expect(latin1, { lenient }, "é\x81[read-as-windows-1252]“a”");
  const ascii = join(declaration("US-ASCII"), "a\xe9\x80");
  expect(ascii, {}, "a[invalid-bytes!]");
  expect(ascii, { lenient }, "a[read-as-windows-1252]é€");
});

Deno.test("a string has no encoding, and loses one leading U+FEFF", () => {
  assertEquals(expect("\ufeff" + declaration("klingon") + "\ufeff😀", { encoding: "x" }, "\ufeff😀").encoding, null);
  expect("\ufeff\ufeffa", {}, "\ufeffa");
});

Deno.test("a lone surrogate in a string is a problem", () => {
  const lone = "[lone-surrogate]\ufffd";
  assertStringIncludes(messageOf(expect("a\ud83db", {}, "a[lone-surrogate!]").problems[0]), "U+D83D");
  expect("\udc00\ud83d😀a\ud83d", { lenient }, `${lone}${lone}😀a${lone}`);
});

const custom = transcoders.clone()
  .register("x-pairs", leavingPairs)
  .register("x-held", holding("utf-8"))
  .register("x-no-count", () => ({ decode: () => ({ text: "a" }) }))
  .register("x-stuck", () => ({ decode: () => ({ text: "", read: 0 }) }));

Deno.test("a user's transcoder may leave or hold an unfinished sequence, and split a surrogate pair", () => {
  check(anyText.map((text) => "<a>" + text.replace(/[\uff00-\uffff]/g, "")), (text) => {
    expect(encode("UTF-16BE", text), { transcoders: custom, encoding: "x-pairs" }, text);
    expect(encode("UTF-8", declaration("x-held") + text), { transcoders: custom }, text);
  });
});

Deno.test("the place where a user's transcoder throws is found", () => {
  const pairs = { transcoders: custom, encoding: "x-pairs" };
  assertEquals(expect(hex("0061 ff00 0062"), pairs, "a[invalid-bytes!]").problems[0].cause.message, "bad pair");
  expect(hex("0061 00"), pairs, "a[truncated-character!]");
  expect(hex("0061 d800 0062"), pairs, "a[lone-surrogate!]");
  const bad = "[invalid-bytes]\ufffd";
  const held = { transcoders: custom, encoding: "x-held", lenient };
  expect(hex("c3a9 e282 3c ff ff 61 c3"), held, `é${bad}<${bad}${bad}a[truncated-character]\ufffd`);
});

Deno.test("a user's transcoder that miscounts cannot stall the decoder", () => {
  assertThrows(() => decodeEntity(hex("61"), { transcoders: custom, encoding: "x-no-count" }), XmlError, "read");
  const stuck = { transcoders: custom, encoding: "x-stuck" };
  assertEquals(decodeEntity(new Uint8Array(2 * BLOCK_SIZE), stuck).text, "[invalid-bytes!]");
});

const TELLING_BYTES = hex("00 1b 24 28 30 39 3c 42 5c 80 81 8e 8f 90 a0 a1 b0 bd bf c3 d8 dc e0 ed ef f0 f4 fd fe ff");
const anyBytes = fc.array(fc.constantFrom(...TELLING_BYTES), { size: "medium" }).map((bytes) => join("aaaa", bytes));

for (const encoding of ["UTF-8", ...WIDE, "ascii", "sjis", "euc-jp", "euc-kr", "gb18030", "big5", "iso-2022-jp"]) {
  Deno.test(`chunking changes neither text nor problems of any bytes read as ${encoding}`, () => {
    check(anyBytes, anySizes, fc.boolean(), (bytes, sizes, lenient) => {
      const options = { encoding, lenient };
      assertEquals(comparable(decodeEntity(bytes, options, sizes)), comparable(decodeEntity(bytes, options)));
    });
  });
}

Deno.test("lenient replaces just what TextDecoder does", () => {
  for (const encoding of ["utf-8", "utf-16le", "utf-16be", "sjis", "euc-kr", "big5"]) {
    check(anyBytes, (bytes) => {
      const { text } = decodeEntity(bytes, { encoding, lenient });
      assertEquals(text.replace(/\[[a-z8-]{9,}\]/g, ""), new TextDecoder(encoding).decode(bytes), encoding);
    });
  }
});
