import { assertEquals } from "@std/assert";
import { toText } from "@std/streams";
import { SaxParser, serializeEvents } from "../../mod.ts";
import { recorder, rejectsCode } from "../sax/_support.js";
import { STREAMING_WRITERS, textOf } from "./_writers.js";

const fragment = true;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

for (const [name, write] of Object.entries(STREAMING_WRITERS)) {
  const copy = async (source, options) => textOf(await write(source, { fragment, ...options }, { fragment }));

  Deno.test(`${name} writes records with text between them`, async () => {
    for (const source of ["", "<a/>\n<b>1</b>\n", "x &amp; <a/><![CDATA[<]]><!--c--><a/>y"]) {
      assertEquals(await copy(source), source);
    }
    assertEquals(await copy("<a/><a/>", { declaration: true }), DECLARATION + "<a/><a/>");
    assertEquals(await copy("<a><b/></a> <a/>\n\n", { indent: 1 }), "<a>\n <b/>\n</a>\n<a/>\n");
    assertEquals(await copy("x<a><b/></a>y", { indent: 1 }), "x<a><b/></a>y");
    await rejectsCode("write-second-root", () => copy("<a/><a/>", { fragment: false }));
  });

  Deno.test(`${name} writes whole documents, each under its own DOCTYPE`, async () => {
    const first = `${DECLARATION}<!DOCTYPE a [\n<!ELEMENT a (#PCDATA|b)*>\n<!ATTLIST a k CDATA "1">\n]><a><b/></a>`;
    const second = `${DECLARATION}<a k="1"><b/></a>`;
    assertEquals(await copy(first + second + first), first + second + first);
    assertEquals(
      (await copy(first + "\n" + second, { indent: 1 })).split("]>")[1],
      `\n<a><b/></a>\n${DECLARATION}\n<a k="1">\n <b/>\n</a>\n`,
    );
    const bare = "<!DOCTYPE a><a/><!DOCTYPE b><b/>";
    assertEquals(await copy(bare), bare);
    assertEquals(await copy(first + first, { declaration: false }), (first + first).replaceAll(DECLARATION, ""));
    // The first DOCTYPE would hold for the second document.
    await rejectsCode("write-misplaced", () => copy(first + second, { declaration: false }));
    await rejectsCode("write-misplaced", () => copy("text<a/>", { declaration: true }));
  });
}

Deno.test("a sequence must still be well-formed", async () => {
  const write = (...events) => toText(serializeEvents(events, { fragment }));
  const start = { type: "startElement", name: "a" };
  const declaration = { type: "xmlDecl", version: "1.0" };
  await rejectsCode("write-no-root", () => write(declaration));
  const end = { ...start, type: "endElement" };
  await rejectsCode("write-misplaced", () => write(declaration, start, end, { ...declaration, version: "1.1" }));
  await rejectsCode("write-unclosed", () => write(start));
  await rejectsCode("write-misplaced", () => write(start, { type: "xmlDecl", version: "1.0" }));
  await rejectsCode("write-undeclared-entity", () => write(start, { type: "skippedEntity", name: "e" }));
});

Deno.test("parseNext goes through a sequence piece by piece", async () => {
  const handler = recorder(["startElement", "endElement", "characters", "endDocument"]);
  const parser = new SaxParser(handler, { fragment });
  const token = await parser.parseFirst("<a/>x<b/>");
  const steps = [];
  for (let more = true; more; steps.push(handler.log.splice(0).join(" "))) more = await parser.parseNext(token);
  assertEquals(steps, [
    "startElement(|a|a|) endElement(|a|a)",
    "characters(x)",
    "startElement(|b|b|) endElement(|b|b)",
    "endDocument()",
  ]);
});
