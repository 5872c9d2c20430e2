import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { rewrite, scanSync } from "../../mod.ts";
import { canonicalXml } from "../support/canonical.js";
import { cut, utf8 } from "../support/chunks.js";
import { suiteTest } from "../support/suites.js";
import { bytesOf, cases, decode, rewritten } from "./_support.js";

const lenient = { lenient: true };
const UTF8 = '<?xml version="1.0" encoding="UTF-8"?>';

cases(
  "a repair changes as little as it can",
  [
    [`\n ${UTF8}\n<r/>\n`, `${UTF8}\n<r/>\n`],
    [`<br />\n<b>Warning</b>: x\n${UTF8}\n${UTF8}<r/>\n<b>junk`, `${UTF8}\n<r/>\n`],
    [
      "<r  a='x&y' b='&#65;'>&#65; & b\r\n<s >&#65;</s></r>",
      "<r  a='x&amp;y' b='&#65;'>&#65; &amp; b\r\n<s >&#65;</s></r>",
    ],
    ["<r>&nbsp;<5<s/>\x01<![CDATA[\x01]]><!--a--b--></r>", "<r>\xa0&lt;5<s/>\ufffd<![CDATA[\ufffd]]><!--a- -b--></r>"],
    ["<r a=1 b c='1'd='2' a='3'>a<br>b<img src='c'></r>", `<r a="1" b="" c="1" d="2">a<br/>b<img src='c'/></r>`],
    ["<r><m:a m:b='1'/></r>", `<r><m:a m:b='1' xmlns:m="urn:x-undeclared:m"/></r>`],
    ['<!doctype r [<!ENTITY e "x"]><r>&e;</r>', '<!DOCTYPE r [\n<!ENTITY e "x">\n]><r>&e;</r>'],
    [
      '<!DOCTYPE r [<!ATTLIST r a CDATA "%&nbsp;"> %p; <!ENTITY e "x">]><r/>',
      '<!DOCTYPE r [\n<!ATTLIST r a CDATA "%\xa0">\n%p; <!ENTITY e "x">]><r/>',
    ],
    ['<!doctype r [%p;<!ENTITY e "R&D"><!bad>]><r>&e;</r>', '<!DOCTYPE r [%p;<!ENTITY e "R&amp;D">]><r>&e;</r>'],
    ['<!DOCTYPE r [<!ENTITY e "a &#38; b">]><r>&e;</r>', '<!DOCTYPE r [<!ENTITY e "a &#38; b">]><r>a &amp; b</r>'],
  ].map(([input, expected]) => [input, {}, expected, lenient]),
);

Deno.test("handlers work on what was repaired, and each warning comes once", async () => {
  const xml = '<!DOCTYPE r SYSTEM "r"><r><a>R&D&x;</a></r>';
  const [warnings, expected] = [[], []];
  const body = rewrite(xml, { a: { text: (text) => text + "!" } }, {
    lenient: true,
    onWarning: ({ code }) => warnings.push(code),
  });
  assertEquals(decode(await bytesOf(body)), '<!DOCTYPE r SYSTEM "r"><r><a>R&amp;D&x;!</a></r>');
  Array.from(scanSync(xml, { lenient: true, onWarning: ({ code }) => expected.push(code) }));
  assertEquals(warnings, expected);
  assert(warnings.includes("bare-ampersand"));
});

Deno.test("a repair in a section that comes in pieces", async () => {
  const long = "x".repeat(1_200_000);
  for (const [before, after] of [["\x01", ""], ["", "\x01"]]) {
    const input = `<r><![CDATA[${before}${long}${after}]]></r>`;
    assert(decode(await bytesOf(rewrite(input, {}, lenient))) === input.replace("\x01", "\ufffd"));
  }
});

for (const variable of ["CASES_DIR", "MORE_CASES_DIR"]) {
  suiteTest(variable, "what lenient reads comes out well-formed, and the same", async (cases) => {
    const readable = cases.filter(({ canonical, lenientCanonical }) => canonical ?? lenientCanonical);
    assert(readable.length > 5);
    for (const { file, bytes, canonical, lenientCanonical, contentType } of readable) {
      const source = new Response(ReadableStream.from(cut(bytes, 3)), {
        headers: contentType && { "content-type": contentType },
      });
      const output = await bytesOf(rewrite(source, {}, lenient));
      assertEquals(canonicalXml([...scanSync(output)]), lenientCanonical ?? canonical, file);
    }
  });
}

const SEEDS = [
  `${UTF8}\n<!--c-->\n<r a="1" b='é'>t &amp; u\r\n<s c="&#65;"/><![CDATA[x]]><?p d?><p>v</p></r>\n<!--d-->`,
  `<!DOCTYPE r [<!ENTITY e "<s a='1'>x</s>y"><!ENTITY t "z"><!ATTLIST r d CDATA "&t;"><!--c-->]><r a="&t;">&e;&t;</r>`,
];
const MISTAKES = [
  ..."&<>\"' =\x01\ufeff\uffff",
  "",
  "&nbsp;",
  "]]>",
  "--",
  "<br>",
  "&#1;",
  "&#55357;&#56832;",
  " a",
  " a=2",
  UTF8,
  "&#38;",
];

Deno.test("any mistakes that lenient reads come out as it read them", async () => {
  const edit = fc.tuple(fc.nat(140), fc.nat(1), fc.constantFrom(...MISTAKES));
  const numRuns = Number(Deno.env.get("FUZZ_RUNS") ?? 400);
  let repaired = 0;
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...SEEDS), fc.array(edit, { minLength: 1, maxLength: 3 }), async (seed, edits) => {
      const input = utf8(
        edits.reduce((text, [at, gone, piece]) => text.slice(0, at) + piece + text.slice(at + gone), seed),
      );
      const output = await rewritten(input, {}, lenient);
      const story = `${JSON.stringify(decode(input))} gave ${JSON.stringify(output)}`;
      let expected;
      try {
        expected = canonicalXml([...scanSync(input, lenient)]);
      } catch (error) {
        return assertEquals(output, error.code, story);
      }
      assert(output.includes("<"), story);
      assertEquals(canonicalXml([...scanSync(utf8(output))]), expected, story);
      if (output !== decode(input)) repaired++;
    }),
    { seed: 3, numRuns },
  );
  assert(repaired > numRuns / 10);
});
