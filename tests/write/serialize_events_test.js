import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { toText } from "@std/streams";
import { serializeEvents } from "../../entries/sax.ts";
import { parseDtd, scan, scanSync } from "../../entries/scanner.ts";
import { openSource, rejectsCode, throwsCode, tick } from "../sax/_support.js";

const write = (events) => toText(serializeEvents(events, { declaration: false }));
const START = { type: "startElement", name: "a" };
const END = { type: "endElement", name: "a" };

Deno.test("plain data is written, with a declaration by default", async () => {
  const events = [{ ...START, attributes: [{ name: "b", value: "<" }] }, { type: "text", value: "&" }, END];
  assertEquals(await toText(serializeEvents(events)), '<?xml version="1.0" encoding="UTF-8"?><a b="&lt;">&amp;</a>');
  const doctype = [{ type: "startDoctype", name: "a" }, { type: "endDoctype", internalSubset: "<!ELEMENT a ANY>" }];
  assertEquals(await write([...doctype, START, END]), "<!DOCTYPE a [<!ELEMENT a ANY>]><a/>");
});

Deno.test("changed copies go by name and uri", async () => {
  const events = [...scanSync('<p:a xmlns:p="u"><c/></p:a>')];
  const change = (changes) => write(events.map((event) => event.name === "p:a" ? { ...event, ...changes } : event));
  assertEquals(await change({ name: "b" }), '<b xmlns="u" xmlns:p="u"><c xmlns=""/></b>');
  assertEquals(await change({ uri: "v" }), '<p:a xmlns:p="v"><c/></p:a>');
});

Deno.test("a default is written unless its DOCTYPE was", async () => {
  const events = [...scanSync('<!DOCTYPE a [<!ATTLIST a b CDATA "1">]><a/>')];
  const doctype = '<!DOCTYPE a [\n<!ATTLIST a b CDATA "1">\n]>';
  assertEquals(await write(events), doctype + "<a/>");
  assertEquals(await write(events.filter(({ type }) => type.endsWith("Element"))), '<a b="1"/>');
  assertEquals(
    await write(events.map((e) => e.type.endsWith("Element") ? { ...e, name: "z" } : e)),
    doctype + '<z b="1"/>',
  );
  const dtd = await parseDtd('<!ATTLIST a b CDATA "1">');
  assertEquals(await write(scanSync("<a/>", { dtd })), '<a b="1"/>');
  assertEquals(await write(scanSync("<!DOCTYPE a><a/>", { dtd })), '<!DOCTYPE a><a b="1"/>');
});

Deno.test("skipped references are written back, but not without their DOCTYPE", async () => {
  const text = '<!DOCTYPE a SYSTEM "s"><a b="&amp;&e;">&e;</a>';
  assertEquals(await write(scan(text)), text);
  await rejectsCode(
    "write-undeclared-entity",
    () => write([...scanSync(text)].filter(({ type }) => !/Doctype/.test(type))),
  );
});

Deno.test("the pieces of a CDATA section are joined", async () => {
  const piece = (value, partial) => ({ type: "text", value, cdata: true, partial });
  assertEquals(
    await write([START, piece("1", true), piece("2"), piece("3", true), END]),
    "<a><![CDATA[12]]><![CDATA[3]]></a>",
  );
});

Deno.test("events that fail, or make no document, error the stream", async () => {
  const lost = new Error("lost");
  assertStrictEquals(await assertRejects(() => write(scan(openSource("<a/>", lost).stream))), lost);
  await rejectsCode("write-unclosed", () => write([START]));
  await rejectsCode("write-no-root", () => write([]));
  for (const event of [null, "<a/>", { type: "cdata" }]) await rejectsCode("write-bad-argument", () => write([event]));
  throwsCode("write-bad-argument", () => serializeEvents(undefined));
  const source = openSource("<é>");
  await rejectsCode("write-unencodable", () => toText(serializeEvents(scan(source.stream), { encoding: "ascii" })));
  assert(source.cancelled);
});

Deno.test("events are taken only as the stream is read, until it is cancelled", async () => {
  let taken = 0;
  let ended = false;
  function* endless() {
    try {
      for (yield START;; taken++) yield { type: "text", value: "x".repeat(1000) };
    } finally {
      ended = true;
    }
  }
  const reader = serializeEvents(endless()).getReader();
  await tick();
  assertEquals(taken, 0);
  await reader.read();
  await tick();
  assert(taken < 100);
  await reader.cancel();
  assert(ended);
});

Deno.test("a live source's output is not held back, and cancelling releases it", async () => {
  const source = openSource("<a><b/>");
  const reader = serializeEvents(scan(source.stream), { declaration: false }).getReader();
  assertEquals(new TextDecoder().decode((await reader.read()).value), "<a><b/>");
  await reader.cancel();
  await tick();
  assert(source.cancelled);
});

Deno.test("an edit of what an entity supplied wins over raw", async () => {
  const copy = async (edit) => {
    const events = [...scanSync('<!DOCTYPE a SYSTEM "s" [<!ENTITY k "secret">]><a x="&k;&u;"/>')].map((event) => ({
      ...event,
      attributes: event.attributes?.map((attribute) => ({ ...attribute, value: edit(attribute.value) })),
    }));
    return (await new Response(serializeEvents(events)).text()).split("]>")[1];
  };
  assertEquals(await copy((value) => value), '<a x="&k;&u;"/>');
  assertEquals(await copy((value) => value.replace("secret", "***")), '<a x="***&amp;u;"/>');
});
