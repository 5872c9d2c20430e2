import { assertEquals, assertStringIncludes } from "@std/assert";
import { canonicalXml } from "../support/canonical.js";
import { utf8 } from "../support/chunks.js";
import { assertErrors, attributesOf, errorOf, scanned, textsOf, where } from "../support/scanning.js";

const latin1 = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));
const declared = (label) => `<?xml version="1.0" encoding="${label}"?>`;

const REPAIRS = [
  [latin1(`\r\n ${declared("latin1")}<a>é</a>`), "<a>é</a>", ["space-before-declaration 2:2"]],
  ['<a u="?a&copy=1">R&D &#; &</a>', '<a u="?a&amp;copy=1">R&amp;D &amp;#; &amp;</a>', [
    "bare-ampersand 1:9",
    "bare-ampersand 1:19",
    "bare-ampersand 1:22",
    "bare-ampersand 1:26",
  ]],
  ['<!DOCTYPE a [<!ENTITY e "R&D">]><a>&e;</a>', "<a>R&amp;D</a>", ["bare-ampersand 1:27"]],
  ['<a t="&euro;">&nbsp;</a>', '<a t="€">\xa0</a>', ["html-entity 1:7", "html-entity 1:15"]],
  ['<!DOCTYPE a SYSTEM "rss.dtd"><a>&x;\x01</a>', "<a>\ufffd</a>", ["skipped-entity 1:33", "forbidden-character 1:36"]],
  [`${declared("UTF-16")}<a>é</a>`, "<a>é</a>", ["encoding-mismatch 1:31"]],
  [latin1(`${declared("US-ASCII")}<a>\x80</a>`), "<a>€</a>", ["read-as-windows-1252 1:45"]],
  [latin1("<a>\xff\n\xe9</a>"), "<a>\ufffd\n\ufffd</a>", ["not-utf-8 1:4", "not-utf-8 2:1"]],
  ['<a v="\0">\x0b&#8;<!--\uffff--></a>', '<a v="\ufffd">\ufffd\ufffd<!--\ufffd--></a>', [
    "forbidden-character 1:7",
    "forbidden-character 1:10",
    "forbidden-character-reference 1:11",
    "forbidden-character 1:19",
  ]],
  ['<p:a q:b=""/>', '<p:a q:b=""></p:a>', ["unbound-prefix 1:6", "unbound-prefix 1:2"]],
  ["<a/>\n<br><b>Notice", "<a></a>", ["content-after-root 2:1"]],
  ["<a/><!-- é", "<a></a>", ["unexpected-end 1:11"]],
];

Deno.test("lenient makes each repair, with a warning at its place", async () => {
  for (const [document, expected, places] of REPAIRS) {
    const { events, warnings, error } = await scanned(document, { lenient: true, positions: true });
    assertEquals([error, canonicalXml(events), warnings.map(where)], [null, expected, places]);
    assertEquals(events.at(-1).type, "endDocument");
  }
});

Deno.test("without lenient, each of them is an error that points to it", async () => {
  for (const [document] of REPAIRS.slice(0, -1)) assertStringIncludes((await errorOf(document)).message, "lenient");
});

Deno.test("lenient repairs nothing else", () =>
  assertErrors({
    "<a>&unknown;</a>": "undeclared-entity 1:4",
    "<a><b></a>": "mismatched-end-tag 1:7",
    "x<a/>": "content-before-root 1:1",
    "<a>": "unclosed-elements 1:4",
  }, { lenient: true }));

Deno.test("lenient reads a skipped entity of HTML 4 as its character", async () => {
  const { events, warnings } = await scanned('<!DOCTYPE rss SYSTEM "rss.dtd"><rss>&eacute;</rss>', { lenient: true });
  assertEquals([canonicalXml(events), warnings.map(where)], ["<rss>é</rss>", ["html-entity 1:37"]]);
});

Deno.test("many repairs in one long token each get their place", async () => {
  const { warnings } = await scanned(utf8(`<a v="${"\x01x".repeat(300)}"/>`), { lenient: true });
  assertEquals(warnings.map(({ column }) => column), Array.from({ length: 300 }, (_, i) => 7 + 2 * i));
});

Deno.test("the option entities supplies plain text, for undeclared names only", async () => {
  const options = { entities: { co: "<R&D>", own: "no", amp: "no" } };
  const document = '<!DOCTYPE a [<!ENTITY own "yes">]><a v="&co;">&co;&own;&amp;</a>';
  assertEquals([await textsOf(document, options), (await attributesOf(document, options))[0].value], [
    ["<R&D>yes&"],
    "<R&D>",
  ]);
  await assertErrors({ "<a>&toString;</a>": "undeclared-entity 1:4" }, options);
});

Deno.test("the XHTML public ids supply their entities with no DTD read", async () => {
  for (
    const id of ["XHTML 1.0 Strict", "XHTML 1.1", "XHTML Basic 1.0", "XHTML 1.1 plus MathML 2.0", "XHTML+RDFa 1.0"]
  ) {
    const { events, warnings } = await scanned(
      `<!DOCTYPE html PUBLIC "-//W3C//DTD ${id}//EN" "x"><html>&nbsp;&diams;&Omega;</html>`,
    );
    assertEquals([canonicalXml(events), warnings], ["<html>\xa0♦Ω</html>", []]);
  }
});
