import { assert, assertEquals, assertThrows } from "@std/assert";
import { XmlError } from "../../core/errors.ts";
import { singleByteTranscoder, TranscoderRegistry, transcoders } from "../../entries/transcode.ts";
import { hex, leavingPairs } from "./_support.js";

const identity = () => Array.from({ length: 256 }, (_, byte) => byte);

Deno.test("labels lead to canonical names", () => {
  const labels = {
    "UTF-8": "utf8 Utf-8 UTF_8 unicode11utf8 x-unicode20utf8",
    "UTF-16": "utf16 ucs-2 Unicode ISO-10646-UCS-2",
    "UTF-32": "UCS-4 ISO-10646-UCS-4",
    "US-ASCII": "ascii ANSI_X3.4-1968 us-ascii",
    "ISO-8859-1": "cp819 csisolatin1 ibm819 iso-ir-100 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 l1 Latin-1",
    "windows-1252": "cp1252 x-cp1252 Windows-1252",
    "ISO-8859-9": "csisolatin5 iso-8859-9 iso-ir-148 iso88599 iso_8859-9:1989 l5 latin5",
    "windows-1254": "cp1254 x-cp1254",
    "ISO-8859-11": "iso-8859-11 iso885911 TIS-620",
    "windows-874": "dos-874 windows-874 cp874",
    "ISO-8859-15": "iso-8859-15 latin9",
    "IBM037": "cp037 ebcdic-cp-us IBM-037",
    "IBM1140": "IBM01140 cp1140",
    "Shift_JIS": "sjis SHIFT-JIS cp932",
    "GBK": "gb2312 cp936",
  };
  for (const [name, list] of Object.entries(labels)) {
    for (const label of list.split(" ")) assertEquals(transcoders.create(` ${label} `).name, name, label);
  }
});

Deno.test("unknown labels, and those that browsers refuse to read, are errors", () => {
  for (const label of ["", "klingon", "replacement", "iso-2022-kr", "hz-gb-2312", "__proto__", "constructor"]) {
    assert(!transcoders.has(label), label);
    assertEquals(assertThrows(() => transcoders.create(label), XmlError, `"${label}"`).code, "unknown-encoding");
  }
});

Deno.test("labels() lists what is built in and registered", () => {
  const registry = new TranscoderRegistry().register(["X-One", "x-two"], leavingPairs);
  for (const label of ["utf-8", "ibm037", "x-one", "x-two"]) assert(registry.labels().includes(label), label);
  assert(registry.labels().every((label) => registry.has(label)));
});

Deno.test("a clone and its original do not see each other's later encodings", () => {
  const original = transcoders.clone().register("x-early", leavingPairs);
  const copy = original.clone().register(["x-copy", "latin1"], leavingPairs);
  original.register("x-late", leavingPairs);
  const known = (registry) => ["x-early", "x-copy", "x-late"].filter((label) => registry.has(label));
  assertEquals([transcoders, original, copy].map(known), [[], ["x-early", "x-late"], ["x-early", "x-copy"]]);
  assertEquals([original.create("latin1").name, copy.create("latin1").name], ["ISO-8859-1", "x-copy"]);
});

Deno.test("a transcoder with only decode is completed", () => {
  const transcoder = transcoders.clone().register("x-Pairs", leavingPairs).create("X-PAIRS");
  assertEquals(transcoder.name, "x-Pairs");
  assertEquals(transcoder.decode(hex("0061")), { text: "a", read: 2 });
  assert(!transcoder.canEncode(0x61));
  assertThrows(() => transcoder.encode("a"), XmlError, "x-Pairs can be read, but not written");
});

Deno.test("a missing canEncode is found by trying, also if encode substitutes in silence", () => {
  class Sloppy {
    #mask = 0x7f;
    decode(bytes) {
      return { text: String.fromCharCode(...bytes), read: bytes.length };
    }
    encode(text) {
      return { bytes: Uint8Array.from(text, (character) => character.charCodeAt(0) & this.#mask), read: text.length };
    }
  }
  const transcoder = transcoders.clone().register("x-sloppy", () => new Sloppy()).create("x-sloppy");
  assertEquals([0x61, 0xe9, -1].map((codePoint) => transcoder.canEncode(codePoint)), [true, false, false]);
  assertEquals(transcoder.encode("a").bytes, hex("61"));
});

Deno.test("singleByteTranscoder takes unused bytes, repeats and astral characters", () => {
  const table = Object.assign(identity(), { 0x80: -1, 0x81: 0xfffd, 0x82: 0x1f600, 0x83: 0x61 });
  const transcoder = transcoders.clone().register("x-table", singleByteTranscoder(table)).create("x-table");
  table[0x61] = 0;
  assertEquals(transcoder.decode(hex("61 82 83")).text, "a😀a");
  assertEquals(transcoder.decode(hex("61 82"), { maxChars: 2 }), { text: "a", read: 1 });
  assertEquals(transcoder.decode(new Uint8Array(70_000).fill(0x82)).text.length, 140_000);
  assertEquals(transcoder.encode("a😀"), { bytes: hex("61 82"), read: 3 });
  assertThrows(() => transcoder.decode(hex("80")), XmlError, "0x80 at offset 0 is not valid in x-table");
  assertThrows(() => transcoder.decode(hex("81")), XmlError, "0x81");
  assert(!transcoder.canEncode(0xfffd));
});

Deno.test("wrong registrations are usage errors", () => {
  const registry = transcoders.clone();
  for (
    const run of [
      () => registry.register([], leavingPairs),
      () => registry.register("", leavingPairs),
      () => registry.register(undefined, leavingPairs),
      () => registry.register("x-a", leavingPairs()),
      () => registry.register("x-b", () => ({})).create("x-b"),
      () => singleByteTranscoder([1, 2, 3]),
      () => singleByteTranscoder(Object.assign(identity(), { 5: 0xd800 })),
    ]
  ) assertEquals(assertThrows(run, XmlError).kind, "usage");
});
