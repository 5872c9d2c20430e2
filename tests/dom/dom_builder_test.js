import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { XmlError } from "../../entries/_core.ts";
import { DomBuilder, DOMParser, parseDocument, serialize, XMLSerializer } from "../../entries/dom.ts";
import { parseDtd, scanSync } from "../../entries/scanner.ts";
import { chunked, utf8 } from "../support/chunks.js";
import { assertFails, names, rootOf, SHOP, web } from "./_support.js";

Deno.test("a stream gives the same tree as a string", async () => {
  assert((await parseDocument(chunked(utf8(SHOP), 3))).isEqualNode(web(SHOP)));
  await assertRejects(() => parseDocument("<a></b>"), XmlError);
  assertThrows(() => web(""), XmlError);
});

Deno.test("a parse goes on past warnings and validity errors, and an abort stops it", async () => {
  const text = `<!DOCTYPE a SYSTEM "a.dtd"><a>${"<b>&</b>".repeat(2000)}<last/></a>`;
  let problems = 0;
  const options = { lenient: true, validate: true, resolve: () => "", onWarning: () => problems++, onInvalid() {} };
  for (const document of [web(text, options), await parseDocument(chunked(utf8(text), 999), options)]) {
    assertEquals(document.documentElement.lastChild.nodeName, "last");
  }
  assertEquals(problems, 4000);
  const controller = new AbortController();
  const pending = parseDocument(new ReadableStream(), { signal: controller.signal });
  controller.abort(new RangeError("stop"));
  await assertRejects(() => pending, RangeError, "stop");
});

Deno.test("the DTD's comments and instructions are not children", () => {
  assertEquals(names(web("<?p?><!DOCTYPE a [<!--c--><?q?>]><a/><!--d-->").childNodes), ["p", "a", "a", "#comment"]);
});

Deno.test("comments and ignorable white space can be left out", () => {
  const root = rootOf("<a><b/>1<!--c-->2<![CDATA[]]><![CDATA[3]]></a>", { comments: false });
  assertEquals([...root.childNodes].map((node) => node.nodeValue), [null, "12", "", "3"]);
  assertEquals(rootOf("<a>1<!--c-->2</a>", { comments: false }).childNodes.length, 1);
  assertEquals(names(rootOf(SHOP, { ignorableWhitespace: false }).childNodes), ["item", "item"]);
});

Deno.test("a long run of text or CDATA is one node", () => {
  const long = "x".repeat(2 ** 21 + 5);
  const root = rootOf(`<a>${long}<![CDATA[${long}]]>${long}</a>`);
  assertEquals([...root.childNodes].map((node) => node.length), [long.length, long.length, long.length]);
});

Deno.test("references are replaced or kept, and a skipped one never vanishes", () => {
  const children = (options) => names(web(SHOP, options).getElementById("b").childNodes);
  assertEquals([children(), children({ resolve: () => null })], [["#text"], ["#text"]]);
  assertEquals(children({ entityReferences: true }), ["#text", "name", "#text"]);
  const skipped = rootOf("<!DOCTYPE a SYSTEM 'a.dtd'><a>1&e;2</a>");
  assertEquals([names(skipped.childNodes), skipped.innerHTML], [["#text", "e", "#text"], "1&e;2"]);
});

Deno.test("the option dtd serves a document with no doctype", async () => {
  const document = web("<a k='x'/>", { dtd: await parseDtd("<!ATTLIST a k ID #IMPLIED d CDATA '1'>") });
  assertEquals([document.doctype, document.getElementById("x").getAttribute("d")], [null, "1"]);
  assertEquals([document.createElement("a").outerHTML, serialize(document)], ['<a d="1"/>', '<a k="x" d="1"/>']);
});

Deno.test("the document can be read and pruned while it is built", () => {
  const builder = new DomBuilder(), { document } = builder;
  const items = document.getElementsByTagName("i"), seen = [];
  for (const event of scanSync("<r><i id='1'>a</i><i id='2'>b</i><i id='3'>c</i></r>")) {
    builder.add(event);
    if (event.type !== "endElement" || event.name !== "i") continue;
    seen.push([
      items.length,
      document.documentElement.childNodes.length,
      document.getElementById(seen.length + 1).textContent,
    ]);
    if (seen.length === 2) items[1].remove();
  }
  assertEquals(seen, [[1, 1, "a"], [2, 2, "b"], [2, 2, "c"]]);
});

Deno.test("the events of one element make a document, and events that make none are refused", () => {
  const events = [...scanSync("<r xmlns:p='urn:p'><p:a>t</p:a></r>")].slice(2, 5);
  const builder = new DomBuilder();
  for (const event of events) builder.add(event);
  assertEquals(serialize(builder.document), '<p:a xmlns:p="urn:p">t</p:a>');
  for (const event of events) assertFails("HierarchyRequest", () => builder.add(event));
});

Deno.test("DOMParser answers malformed text with a parsererror document", () => {
  const parser = new DOMParser();
  const document = parser.parseFromString("<svg xmlns='http://www.w3.org/2000/svg'/>", "image/svg+xml");
  assertEquals([document.contentType, document.querySelector("parsererror")], ["image/svg+xml", null]);
  for (const text of ["<a></b>", "", null]) {
    const failed = parser.parseFromString(text, "text/xml");
    assertEquals(failed.getElementsByTagName("parsererror").length, 1);
    assert(new XMLSerializer().serializeToString(failed).includes("line 1"));
  }
  assertThrows(() => parser.parseFromString("<p>", "text/html"), TypeError, "text/html");
  assertEquals(new DOMParser({ lenient: true }).parseFromString("<a>&</a>", "text/xml").firstChild.textContent, "&");
});

Deno.test("a document of several large pieces gives the same tree, or the same error, as its events do", () => {
  const text = `<r>${'<a b="é">𝄞 &amp; 茶\n</a>'.repeat(25_000)}</r>`;
  for (const shift of ["", " ", "  "]) {
    const bytes = new TextEncoder().encode(shift + text);
    assert(serialize(web(bytes)) === text);
    bytes[bytes.length - 100] = 0xff;
    const [fromTree, fromEvents] = [web, (bytes) => [...scanSync(bytes)]].map((read) =>
      assertThrows(() => read(bytes))
    );
    assertEquals(fromTree.message, fromEvents.message);
  }
});
