import { assert, assertEquals, assertRejects } from "@std/assert";
import { XmlError } from "../../entries/_core.ts";
import { SaxParser } from "../../entries/sax.ts";
import { cut, utf8 } from "../support/chunks.js";
import { openSource, recorder, rejectsCode, tick } from "./_support.js";

const CONTENT = ["startDocument", "startElement", "endElement", "characters", "comment", "endDocument"];

Deno.test("parseFirst reads the prolog, and parseNext one piece a call", async () => {
  const text = '<!DOCTYPE a [<!ENTITY e "t">]><!--1--><a>&e;<b/><![CDATA[c]]><!--2--></a><!--3-->';
  for (const source of [text, cut(utf8(text), 1)]) {
    const handler = recorder([...CONTENT, "startEntity"]);
    const parser = new SaxParser(handler);
    const token = await parser.parseFirst(source);
    const steps = [handler.log.splice(0)];
    for (let more = true; more;) {
      more = await parser.parseNext(token);
      steps.push(handler.log.splice(0));
    }
    assertEquals(steps.map((step) => step.join(" ")), [
      "startDocument() comment(1)",
      "startElement(|a|a|)",
      "startEntity(e) characters(t)",
      "startElement(|b|b|) endElement(|b|b)",
      "characters(c)",
      "comment(2)",
      "endElement(|a|a) comment(3) endDocument()",
    ]);
    assertEquals(await parser.parseNext(token), false);
    await parser.parseReset(token);
  }
});

Deno.test("an empty root is the last piece", async () => {
  const handler = recorder(["endDocument"]);
  const parser = new SaxParser(handler);
  assertEquals(await parser.parseNext(await parser.parseFirst("<a/>")), false);
  assertEquals(handler.log, ["endDocument()"]);
});

Deno.test("parseReset and a new parse release the source, and the token goes stale", async () => {
  const parser = new SaxParser({});
  for (
    const stop of [(token) => parser.parseReset(token), () => parser.parse("<b/>"), () => parser.parseFirst("<b/>")]
  ) {
    const source = openSource("<a>");
    const token = await parser.parseFirst(source.stream);
    await stop(token);
    assert(source.cancelled);
    await rejectsCode("stale-token", () => parser.parseNext(token));
    await rejectsCode("stale-token", () => parser.parseReset(token));
  }
});

Deno.test("a foreign token is refused, and harms neither parse", async () => {
  const [one, other] = [new SaxParser({}), new SaxParser({})];
  await rejectsCode("stale-token", () => one.parseNext(undefined));
  const [token, foreign] = [await one.parseFirst("<a></a>"), await other.parseFirst("<a></a>")];
  await rejectsCode("stale-token", () => one.parseNext(foreign));
  assertEquals([await one.parseNext(token), await other.parseNext(foreign)], [true, true]);
});

Deno.test("a parser can be used again after an error", async () => {
  const handler = recorder(["endPrefixMapping", "resetDocument"]);
  const parser = new SaxParser(handler);
  const token = await parser.parseFirst('<a xmlns:p="u"></b>');
  assert(await parser.parseNext(token));
  assertEquals((await assertRejects(() => parser.parseNext(token), XmlError)).kind, "syntax");
  await rejectsCode("stale-token", () => parser.parseNext(token));
  await parser.parseReset(token);
  await parser.parse("<c/>");
  assertEquals(handler.log, ["resetDocument()", "resetDocument()"]);
});

Deno.test("a step that is under way refuses a second one, and is failed by a new parse", async () => {
  const source = openSource("<a>");
  const parser = new SaxParser({});
  const token = await parser.parseFirst(source.stream);
  await parser.parseNext(token);
  const waiting = rejectsCode("parse-abandoned", () => parser.parseNext(token));
  await rejectsCode("parse-in-progress", () => parser.parseNext(token));
  await parser.parse("<b/>");
  await waiting;
  await tick();
  assert(source.cancelled);
});

Deno.test("an abort between two steps fails the next with its reason", async () => {
  const controller = new AbortController();
  const parser = new SaxParser({}, { signal: controller.signal });
  const token = await parser.parseFirst("<a><b/></a>");
  controller.abort(new Error("enough"));
  await assertRejects(() => parser.parseNext(token), Error, "enough");
});
