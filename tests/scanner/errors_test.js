import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { scan, scanSync, XmlError } from "../../mod.ts";
import { cut, utf8 } from "../support/chunks.js";
import { assertErrors, errorOf, scanned } from "../support/scanning.js";

const thrown = (document, options) => assertThrows(() => [...scanSync(document, options)], XmlError);

Deno.test("each mistake in markup has its code and place", () =>
  assertErrors({
    "": "empty-document 1:1",
    " \n<!--c-->": "missing-root 2:9",
    "x<a/>": "content-before-root 1:1",
    "<a/>\n<b/>": "content-after-root 2:1",
    "<a/><![CDATA[]]>": "content-after-root 1:5",
    "<a><!DOCTYPE a></a>": "misplaced-doctype 1:4",
    "<!DOCTYPE a><!DOCTYPE a><a/>": "misplaced-doctype 1:13",
    "<a><!ELEMENT></a>": "unknown-markup 1:4",
    "<a>< b/></a>": "expected-name 1:5",
    "<a×/>": "invalid-name-character 1:3",
    "<a b/>": "unexpected-character 1:5",
    "<a b=c/>": "expected-quote 1:6",
    '<a b=""c=""/>': "unexpected-character 1:8",
    '<a b="é<"/>': "less-than-in-attribute 1:8",
    '<a b="" c="" b=""/>': "duplicate-attribute 1:14",
    "<a/ >": "unexpected-character 1:4",
    "<a></a b>": "unexpected-character 1:8",
    "<a></ab>": "mismatched-end-tag 1:4",
    "<a>é]]></a>": "cdata-end-in-text 1:5",
    "<a><!-- - -- --></a>": "double-hyphen-in-comment 1:11",
    "<a>\r\n\r\0</a>": "forbidden-character 3:1",
    "<a>é\uffff</a>": "forbidden-character 1:5",
    "<a><![CDATA[\x01]]></a>": "forbidden-character 1:13",
    '<a b="\x01"/>': "forbidden-character 1:7",
    "<!--\x01--><a/>": "forbidden-character 1:5",
    "<a>&#0;</a>": "forbidden-character-reference 1:4",
    "<a>&#xD800;</a>": "forbidden-character-reference 1:4",
    "<a>&#99999999999999999999;</a>": "forbidden-character-reference 1:4",
    "<a>x & y</a>": "bare-ampersand 1:6",
    "<a>&x;</a>": "undeclared-entity 1:4",
    "<a>&constructor;</a>": "undeclared-entity 1:4",
    '<a b="&nbsp;"/>': "html-entity 1:7",
    '\n<?xml version="1.0"?><a/>': "space-before-declaration 2:1",
    '<!----><?xml version="1.0"?><a/>': "misplaced-declaration 1:8",
    '<?xml encoding="UTF-8"?><a/>': "malformed-declaration 1:7",
    '<?xml version="2.0"?><a/>': "invalid-declaration-value 1:16",
    '<?xml version="1.0" encoding="klingon"?><a/>': "unknown-encoding 1:31",
    '<?xml version="1.1"?><a>\x80</a>': "forbidden-character 1:25",
  }));

Deno.test("a repeated attribute is found among many", async () => {
  const many = Array.from({ length: 40 }, (_, i) => ` a${i}=""`).join("");
  assertEquals((await errorOf(`<a${many} a0=""/>`)).code, "duplicate-attribute");
});

Deno.test("a document that is cut off anywhere says so, at its end", async () => {
  const document = '<?xml version="1.0"?><!DOCTYPE a [<!ELEMENT a ANY><!ATTLIST a n NMTOKEN #IMPLIED><!--c-->' +
    '<!ENTITY e "v">]><!--c--><?p d?><a x="1">&e;&#65;<![CDATA[x]]><!--c--><b/></a>';
  for (let length = 1; length < document.length; length++) {
    const { code, column, message } = await errorOf(document.slice(0, length));
    assert(["unexpected-end", "unclosed-elements", "missing-root"].includes(code), `${length}: ${message}`);
    assertEquals(column, length + 1);
  }
  assertStringIncludes(thrown("<rss><channel><item>Hi").message, "still open: <rss> <channel> <item>");
  assertStringIncludes(
    thrown("<r>" + "<a>".repeat(500) + "<z>").message,
    "open: <r> <a> <a> … <a> <a> <a> <a> <a> <z> (",
  );
});

Deno.test("a wrong end tag says where the element was opened, however long ago", async () => {
  const { message } = await errorOf(`<rss>\n\n  <channel>${"\n<item>x</item>".repeat(9000)}\n</chanel>`);
  assertEquals(message, "</chanel> does not close <channel>, opened at 3:3 (line 9004, column 1)");
});

Deno.test("HTML, JSON and gzip data are named as such", async () => {
  await assertErrors({
    "<!doctype html><html>": "html-not-xml 1:1",
    '<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">\n<html>': "html-not-xml 1:50",
    "<!DOCTYPE html>\n<html lang=en>": "html-not-xml 2:12",
    "<html lang=en>": "html-not-xml 1:12",
    "<HTML><body><hr></body></HTML>": "html-not-xml 1:17",
    '<html xmlns="http://www.w3.org/1999/xhtml"><br></html>': "mismatched-end-tag 1:48",
    ' {"error": 1}': "json-not-xml 1:2",
    "[1]": "json-not-xml 1:1",
  });
  const gzip = await new Response(new Blob(["<a/>"]).stream().pipeThrough(new CompressionStream("gzip"))).bytes();
  assertStringIncludes((await errorOf(gzip)).message, "gzip");
});

Deno.test("bad bytes are an encoding error at their place, after all earlier events", async () => {
  const { events, error } = await scanned(Uint8Array.of(...utf8("<a>\n<b/>caf"), 0xe9, ...utf8("</a>")));
  assertEquals([error.kind, error.line, error.column], ["encoding", 2, 8]);
  assertStringIncludes(error.message, "windows-1252");
  assertEquals(events.map(({ type }) => type), ["startDocument", "startElement", "text", "startElement", "endElement"]);
  assertEquals(thrown("<a>\ud800</a>").column, 4);
});

Deno.test("an error has the URL and an excerpt with a caret", () => {
  const error = thrown("<a>\n\t<b>😀 & y</b>\n</a>", { baseUrl: new URL("https://example.org/a.xml") });
  assertEquals([error.url, error.excerpt], ["https://example.org/a.xml", " <b>😀 & y</b>\n      ^"]);
});

Deno.test("an excerpt stays short on a long line, and prints no control characters", async () => {
  const bytes = utf8(`<a>${"x".repeat(300_000)}\x9b\u202e\x1b[2J${"y".repeat(1000)}</a>`);
  for (const source of [bytes, cut(bytes, 50)]) {
    const { excerpt, column } = await assertRejects(() => Array.fromAsync(scan(source)), XmlError);
    assertEquals(column, 300_006);
    assert(
      excerpt.startsWith(`…${"x".repeat(58)}\ufffd\ufffd\ufffd[2J`) && excerpt.endsWith(`\n${" ".repeat(61)}^`),
      excerpt,
    );
    assert(excerpt.length < 160);
  }
});

Deno.test("a message stays short when it quotes a long name", () => {
  assert(thrown(`<a></${"b".repeat(50_000)}>`).message.length < 400);
});

Deno.test("messages can be given in another language", () => {
  const messages = {
    "mismatched-end-tag": "</{name}> schließt <{open}> nicht",
    position: "{line}:{column}: {message}",
  };
  assertEquals(thrown("<a></b>", { messages }).message, "1:4: </b> schließt <a> nicht");
});

Deno.test("a wrong option is a usage error that names it", () => {
  const wrong = {
    validate: "yes",
    dtd: {},
    resolve: {},
    onWarning: 1,
    encoding: 8,
    entities: { a: 1 },
    limits: { depth: 1 },
  };
  for (const [name, value] of Object.entries(wrong)) {
    const error = thrown("<a/>", { [name]: value });
    assertEquals(error.kind, "usage");
    assertStringIncludes(error.message, name);
  }
  assertEquals(thrown("<a/>", { limits: { maxDepth: NaN } }).kind, "usage");
});

Deno.test("a wrong signal or registry is named, and a base URL of null is none", () => {
  assertEquals(thrown("<a/>", { signal: new AbortController() }).details.name, "signal");
  assertEquals(thrown("<a/>", { transcoders: {} }).details.name, "transcoders");
  assertEquals(thrown("<a>", { baseUrl: null }).url, null);
});
