import { assert, assertEquals } from "@std/assert";
import { parseDocumentSync } from "../../mod.ts";
import { rejectsCode } from "../sax/_support.js";
import { hex } from "../transcode/_support.js";
import { hasProgram, runProgram } from "./_programs.js";
import { BYTE_WRITERS, WRITERS } from "./_writers.js";

const SAMPLES = {
  "Shift_JIS": ["日本", "93fa 967b"],
  "EUC-JP": ["日本", "c6fc cbdc"],
  "GBK": ["中文", "d6d0 cec4"],
  "gb18030": ["中文", "d6d0 cec4"],
  "Big5": ["中文", "a4a4 a4e5"],
  "EUC-KR": ["한글", "c7d1 b1db"],
};

/** Every character up to U+FFFD that is not markup, and some beyond. */
function everyCharacter() {
  let text = "😀\u{20087}\u{241fe}\u{10ffff}";
  for (let code = 0x20; code < 0xfffe; code++) if (code >> 11 !== 0x1b) text += String.fromCharCode(code);
  return text.replace(/[&<>]/g, "");
}

for (const [name, write] of Object.entries(BYTE_WRITERS)) {
  Deno.test(`${name} writes the multi-byte encodings`, async () => {
    for (const [encoding, [text, bytes]] of Object.entries(SAMPLES)) {
      assertEquals(await write(`<${text}/>`, { encoding, declaration: false }), hex(`3c ${bytes} 2f3e`), encoding);
    }
  });
}

Deno.test("a character that readers disagree on is a reference, or an error where none is allowed", async () => {
  const options = { encoding: "Shift_JIS" };
  assertEquals(await WRITERS.serialize("<a>\\~～①日</a>", options), "<a>&#92;&#126;&#65374;&#9312;日</a>");
  await rejectsCode("write-unencodable", () => WRITERS.XmlWriter("<a><!--①--></a>", options));
});

for (const label of [...Object.keys(SAMPLES), "GB2312", "windows-31j"]) {
  Deno.test({
    name: `xmllint reads every character that is written in ${label} (needs xmllint)`,
    ignore: !hasProgram("xmllint"),
    async fn() {
      const text = everyCharacter();
      const source = `<?xml version="1.0" encoding="${label}"?><a>${text}</a>`;
      const bytes = await WRITERS.serializeEvents(source, { declaration: "keep" });
      assert(bytes.filter((byte) => byte > 0x7f).length > 10_000);
      assert(parseDocumentSync(bytes).documentElement.textContent === text);
      const read = Array.from(runProgram("xmllint", ["--c14n", "-"], bytes).slice(3, -4));
      assertEquals(Array.from(text).filter((character, i) => read[i] !== character), []);
    },
  });
}

Deno.test("a Japanese comment may hold the signs that readers take as ones that look alike", async () => {
  const document = "<a><!--~me\\1～3∥－￠￡￢--></a>";
  for (const write of Object.values(BYTE_WRITERS)) {
    for (const encoding of ["Shift_JIS", "EUC-JP"]) {
      const bytes = await write(document, { encoding });
      assertEquals(parseDocumentSync(bytes).documentElement.firstChild.data, "~me\\1～3∥－￠￡￢");
    }
  }
});

Deno.test("the unused bytes of a Windows code page, which iconv refuses, are written as references", async () => {
  for (const write of Object.values(BYTE_WRITERS)) {
    const bytes = await write("<a>€\x9d<!--\x9d--></a>", { encoding: "windows-1252", declaration: false });
    assertEquals(String.fromCharCode(...bytes), "<a>\x80&#157;<!--\x9d--></a>");
    assertEquals(await write("<a>\x9d</a>", { encoding: "ISO-8859-1", declaration: false }), hex("3c613e 9d 3c2f613e"));
  }
});
