import { assert, assertEquals } from "@std/assert";
import { scanSync } from "../../mod.ts";
import { cut, utf8 } from "../support/chunks.js";
import { outcome } from "../support/outcome.js";
import { attributesOf, eventsOf, textsOf } from "../support/scanning.js";

Deno.test("a document gives its events in order, with all their fields", async () => {
  const events = await eventsOf(
    `<?xml version="1.0" encoding="utf-8" standalone='no'?>\n<!--c--><a x="1">t<b/><![CDATA[<&]]><?p  d ?></a>\n`,
  );
  const name = (name) => ({ name, prefix: null, localName: name, uri: null });
  const x = { ...name("x"), value: "1", type: "CDATA", specified: true };
  assertEquals(events.map((event) => ({ ...event })), [
    { type: "startDocument", encoding: "UTF-8", baseUrl: null },
    { type: "xmlDecl", version: "1.0", encoding: "utf-8", standalone: false, detectedEncoding: "UTF-8" },
    { type: "comment", value: "c" },
    { type: "startElement", ...name("a"), attributes: [x], selfClosing: false, depth: 0 },
    { type: "text", value: "t", cdata: false, ignorable: false, partial: false },
    { type: "startElement", ...name("b"), attributes: [], selfClosing: true, depth: 1 },
    { type: "endElement", ...name("b"), depth: 1 },
    { type: "text", value: "<&", cdata: true, ignorable: false, partial: false },
    { type: "processingInstruction", target: "p", data: "d " },
    { type: "endElement", ...name("a"), depth: 0 },
    { type: "endDocument" },
  ]);
});

Deno.test("a string's declared encoding and leading mark are ignored", () => {
  const events = [...scanSync('\ufeff<?xml version="1.0" encoding="UTF-16"?><a>é</a>')];
  assertEquals([events[0].encoding, events[1].encoding, events[3].value], [null, "UTF-16", "é"]);
});

Deno.test("one run of text is one event, through references and internal entities", async () => {
  const doctype = '<!DOCTYPE a [<!ENTITY p "plain"><!ENTITY m "x<b/>&p;">]>';
  assertEquals(await textsOf(`${doctype}<a>1&lt;&#x1F600;&apos;&p;]]&m;&amp;gt;</a>`), ["1<😀'plain]]x", "plain&gt;"]);
});

Deno.test("each CDATA section is an event of its own, also an empty one", async () => {
  assertEquals(await textsOf("<a>x<![CDATA[]]><![CDATA[]]]]]>y</a>"), ["x", "", "]]]", "y"]);
});

Deno.test("line ends are normalized everywhere, but not those from references", async () => {
  const events = await eventsOf(
    '<a v="1\r\n2\r3\t4&#13;">\r\n  <!--\r-->\r\r\n&#13;<?p a\r\nb?><![CDATA[\r\n\r]]>\x85</a>',
  );
  assertEquals(events[1].getAttribute("v"), "1 2 3 4\r");
  assertEquals(events.slice(2, -2).map((e) => e.value ?? e.data), ["\n  ", "\n", "\n\n\r", "a\nb", "\n\n", "\x85"]);
  assertEquals(await textsOf('<!DOCTYPE a [<!ENTITY e "&#13;&#10;<b/>">]><a>&e;</a>'), ["\r\n"]);
});

Deno.test("XML 1.1 has more line ends, and control characters by reference", async () => {
  const document = '<?xml version="1.1"?><a\x85v="\u2028">\r\x85|\r\u2028|\x85\n|&#1;&#x85;\r</a>';
  assertEquals(await textsOf(document), ["\n|\n\n|\n\n|\x01\x85\n"]);
  assertEquals((await attributesOf(document))[0].value, " ");
});

Deno.test("indentation of any width and kind is kept", async () => {
  const gaps = [0, 1, 63, 64, 65, 130].flatMap((n) => [" ", "\t", " \t"].map((filler) => "\n" + filler.repeat(n)));
  assertEquals(await textsOf(`<a>${gaps.join("<b/>")}</a>`), gaps);
});

Deno.test("values are right behind characters of every width", async () => {
  const [start, text] = await eventsOf(
    '<é語𠮷 é="é語😀" b="\ufeff\ufffd">\ufeff😀語é</é語𠮷>',
    {},
    "startElement",
    "text",
  );
  assertEquals([start.name, start.getAttribute("é"), start.getAttribute("b")], ["é語𠮷", "é語😀", "\ufeff\ufffd"]);
  assertEquals(text.value, "\ufeff😀語é");
});

for (const [kind, open, close] of [["text", "", ""], ["CDATA", "<![CDATA[", "]]>"]]) {
  Deno.test(`${kind} past 2^20 units comes in the same pieces however it arrives, cut between characters`, async () => {
    const long = "x".repeat(2 ** 20 - 1) + "😀" + "y".repeat(2 ** 20);
    const bytes = utf8(`<a>${open}${long}${close}</a>`);
    const whole = await outcome(bytes, { positions: true });
    const pieces = whole.events.filter(({ type }) => type === "text");
    assertEquals(pieces.map(({ value, partial }) => [value.length, partial]), [[2 ** 20 - 1, true], [2 ** 20, true], [
      2,
      false,
    ]]);
    assert(pieces.map(({ value }) => value).join("") === long);
    assertEquals(await outcome(cut(bytes, 4099), { positions: true }), whole);
  });
}

Deno.test("text of just 2^20 units is one event", () => {
  const texts = [...scanSync(`<a>${"x".repeat(2 ** 20)}</a>`)].filter(({ type }) => type === "text");
  assertEquals(texts.map(({ partial }) => partial), [false]);
});

Deno.test("only literal white space in declared element content is ignorable", async () => {
  const document =
    "<!DOCTYPE a [<!ELEMENT a (b*)><!ELEMENT b (#PCDATA)>]><a>\n <b> </b>  <b/>&#32;<b/><![CDATA[ ]]></a>";
  assertEquals((await eventsOf(document, {}, "text")).map((e) => e.ignorable), [true, false, true, false, false]);
});

Deno.test("positions give each event's line, column and source text", async () => {
  const document = '<?xml version="1.0"?>\r\n<a\n x="😀">b&amp;\r\n<c/><![CDATA[d]]>\r<!--e--></a>';
  const events = await eventsOf(document, { positions: true });
  assertEquals(events.map(({ line, column, start, end }) => `${line}:${column} ${document.slice(start, end)}`), [
    "1:1 ",
    '1:1 <?xml version="1.0"?>',
    '2:1 <a\n x="😀">',
    "3:9 b&amp;\r\n",
    "4:1 <c/>",
    "4:1 <c/>",
    "4:5 <![CDATA[d]]>",
    "4:18 \r",
    "5:1 <!--e-->",
    "5:9 </a>",
    "5:13 ",
  ]);
});

Deno.test("what an internal entity holds lies where its reference does", async () => {
  const document = '<!DOCTYPE a [<!ENTITY e "<b>x</b>">]><a>&e;</a>';
  const inner = (await eventsOf(document, { positions: true })).slice(-5, -2);
  assertEquals(inner.map(({ start, end }) => document.slice(start, end)), ["&e;", "&e;", "&e;"]);
});

Deno.test("entityReferences reports the ends of declared entities, which end runs", async () => {
  const document = '<!DOCTYPE a [<!ENTITY i "2"><!ENTITY o "1&i;"><!ENTITY z "">]><a>0&o;&amp;&z;</a>';
  const events = await eventsOf(document, { entityReferences: true }, "text", "startEntity", "endEntity");
  const marks = { startEntity: "(", endEntity: ")" };
  assertEquals(events.map((e) => e.value ?? marks[e.type] + e.name).join(" "), "0 (o 1 (i 2 )i )o & (z )z");
});

Deno.test("more names than the table holds, and names of any length, all come out right", () => {
  const names = Array.from({ length: 12_000 }, (_, i) => "n".repeat(1 + i % 150) + i);
  const document = `<r>${names.map((name) => `<${name} ${name}="">`).slice(0, 9000).join("")}${
    names.slice(0, 9000).map((name) => `</${name}>`).reverse().join("")
  }</r>`;
  const starts = [...scanSync(document)].filter(({ type }) => type === "startElement").slice(1);
  assertEquals(starts.map((e) => [e.name, e.attributes[0].name]), names.slice(0, 9000).map((name) => [name, name]));
});

Deno.test("a name is not taken for the shorter or longer one that stood there before", async () => {
  const events = await eventsOf("<r><ab/><ab/><abc/><ab/><a/><abé/></r>", {}, "startElement");
  assertEquals(events.map(({ name }) => name), ["r", "ab", "ab", "abc", "ab", "a", "abé"]);
});
