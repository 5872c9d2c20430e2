import { assert, assertEquals } from "@std/assert";
import { toText } from "@std/streams";
import { parseSax, serializeEvents, XmlWriter } from "../../entries/sax.ts";
import { scanSync } from "../../entries/scanner.ts";
import { cut, utf8 } from "../support/chunks.js";
import { memorySink } from "../sax/_support.js";

const format = (text, indent = 1) => toText(serializeEvents(scanSync(text), { indent, declaration: false }));

Deno.test("element content is laid out, in place of its old white space", async () => {
  const expected = "<!--c-->\n<a>\n <b>\n  <c/>\n  <?p?>\n </b>\n <d> t </d>\n <e> </e>\n</a>\n";
  assertEquals(await format("<!--c--><a><b> <c/> <?p?></b>\n\n\t<d> t </d><e> </e></a>"), expected);
  assertEquals(await format(expected), expected);
  assertEquals(await format("<a><b/></a>", "\t"), "<a>\n\t<b/>\n</a>\n");
});

Deno.test("mixed content is left alone, also when its text comes last", async () => {
  const paragraphs = [
    "<p>t<b><i/></b></p>",
    "<p><b><i/></b>\n<b/>t</p>",
    "<p><b>two</b> <i>words</i></p>",
    "<p><b/><![CDATA[ ]]></p>",
    '<p xml:space="preserve"><b> <i/></b>\n</p>',
  ];
  for (const p of paragraphs) assertEquals(await format(`<a>${p}<z/></a>`), `<a>\n ${p}\n <z/>\n</a>\n`);
});

Deno.test('xml:space="default" turns the layout on again', async () => {
  const text = '<a xml:space="preserve"><b xml:space="default"><c/></b></a>';
  assertEquals(await format(text), text.replace("<c/>", "\n  <c/>\n ") + "\n");
});

Deno.test("past the look-ahead, lines stay broken, wherever the chunks fall", async () => {
  const text = `<a>${"<b/>".repeat(20_000)}t<b/></a>`;
  const expected = await format(text);
  assert(expected.startsWith("<a>\n <b/>") && expected.endsWith(`${"<b/>".repeat(4000)}t<b/></a>\n`));
  const sink = memorySink();
  await parseSax(cut(utf8(text), 999), new XmlWriter(sink.stream, { indent: 1, declaration: false }));
  assertEquals(sink.text(), expected);
});
