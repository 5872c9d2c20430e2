/** Past its first batch, a parse calls the handler from inside the scanner. */
import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { parseSax, parseSaxSync, XmlError } from "../../mod.ts";
import { cut, utf8 } from "../support/chunks.js";
import { openSource, recorder, tick } from "./_support.js";

const METHODS =
  ("startElement endElement characters ignorableWhitespace comment startCDATA endCDATA startPrefixMapping " +
    "endPrefixMapping skippedEntity warning fatalError endDocument").split(" ");
const RECORD = '<p:i xmlns:p="urn:p" k="1">t<e/>&e;<!--c--><![CDATA[d]]></p:i>\n<i p:k="2">&unread;</i>';
const HEAD = '<!DOCTYPE r SYSTEM "r.dtd" [<!ELEMENT r (i|p:i)*><!ENTITY e "<e>x</e>">]><r xmlns:p="urn:q">';
const MANY = "<r>" + "<i/>".repeat(2000);

Deno.test("the calls are those of a parse by batches, and none overlaps a promise", async () => {
  const source = utf8(HEAD + RECORD.repeat(120) + "</wrong>");
  // A locator needs the events.
  const expected = { ...recorder(METHODS), setDocumentLocator() {} };
  await assertRejects(() => parseSax(source, expected), XmlError);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 900 }), fc.integer({ min: 7, max: 9000 }), async (every, size) => {
      const { log, ...methods } = recorder(METHODS);
      let waiting = false;
      const handler = Object.fromEntries(METHODS.map((name) => [name, (...args) => {
        if (waiting) log.push("overlap");
        methods[name](...args);
        if (log.length % every !== 0) return;
        waiting = true;
        return Promise.resolve().then(() => {}).then(() => waiting = false);
      }]));
      await assertRejects(() => parseSax(cut(source, size), handler), XmlError);
      assertEquals(log, expected.log);
    }),
    { seed: 1, numRuns: 40, examples: [[1, 9000], [19, 9000]] },
  );
});

Deno.test("a promise holds back the source, and its rejection does not wait for the source", async () => {
  const source = openSource(MANY, "<last/>", "<more/>");
  const { promise, reject } = Promise.withResolvers();
  const parse = parseSax(source.stream, { endElement: (_uri, name) => name === "last" ? promise : undefined });
  await tick();
  assertEquals(source.chunks, ["<more/>"]);
  reject(new RangeError());
  await assertRejects(() => parse, RangeError);
  assert(source.cancelled);
});

Deno.test("what a handler throws ends the calls, and is no fatal error", async () => {
  const thrown = new XmlError("unknown-encoding", { label: "x" });
  let count;
  const handler = {
    startElement() {
      if (++count === 1500) throw thrown;
    },
    fatalError: () => count = -1,
  };
  count = 0;
  assertStrictEquals(assertThrows(() => parseSaxSync(MANY + "</wrong>", handler)), thrown);
  assertEquals(count, 1500);
  count = 0;
  assertStrictEquals(await assertRejects(() => parseSax(openSource(MANY).stream, handler)), thrown);
  assertEquals(count, 1500);
});

Deno.test("an abort from inside a handler ends the calls", async () => {
  for (const parse of [parseSax, parseSaxSync]) {
    const controller = new AbortController();
    let count = 0;
    const handler = { startElement: () => void (++count === 1500 && controller.abort(new RangeError())) };
    await assertRejects(async () => await parse(MANY + "</r>", handler, { signal: controller.signal }), RangeError);
    assertEquals(count, 1500);
  }
});

Deno.test("a handler may start another parse", () => {
  const source = utf8(HEAD + RECORD.repeat(120) + "</r>");
  const expected = recorder(METHODS);
  parseSaxSync(source, expected);
  const handler = recorder(METHODS);
  const { startElement } = handler;
  handler.startElement = (...args) => {
    parseSaxSync('<p:i xmlns:p="urn:inner" xmlns="urn:d" k="é"><i p:k=""/><i p:k=""/></p:i>', {});
    startElement(...args);
  };
  parseSaxSync(source, handler);
  assertEquals(handler.log, expected.log);
});
