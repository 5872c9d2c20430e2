import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { PassThrough } from "node:stream";
import { parseSax, TranscodeStream, XmlError, XmlScanStream, XmlWriter } from "../../mod.ts";
import { memorySink, openSource, openWriter, tick } from "../sax/_support.js";
import { utf8 } from "../support/chunks.js";

const failure = new Error("failed");
const failing = () => Promise.reject(failure);

Deno.test("XmlWriter says what kind of stream it needs", () => {
  assertThrows(() => new XmlWriter(), XmlError, "WritableStream");
  assertThrows(() => new XmlWriter(new PassThrough()), XmlError, "Writable.toWeb");
  const { stream } = memorySink();
  stream.getWriter();
  assertThrows(() => new XmlWriter(stream), XmlError, "not locked");
});

Deno.test("a sink's failure ends a copy whose source is silent", async () => {
  const source = openSource("<a><b/>");
  const error = await assertRejects(() => parseSax(source.stream, new XmlWriter(memorySink(failing).stream)));
  assertStrictEquals(error, failure);
  assert(source.cancelled);
});

Deno.test("a sink's failure ends a pipe into base64Output whose source is silent", async () => {
  const source = openSource(utf8("abc"));
  const output = openWriter({}, failing).writer.base64Output();
  assertStrictEquals(await assertRejects(() => source.stream.pipeTo(output)), failure);
  assert(source.cancelled);
});

Deno.test("the abort listeners of a SAX parse return nothing", async () => {
  const controller = new AbortController();
  const results = [];
  const { signal } = controller;
  const add = signal.addEventListener.bind(signal);
  signal.addEventListener = (type, listener) => add(type, () => void results.push(listener()));
  const parse = parseSax(openSource("<a>").stream, {}, { signal });
  await tick();
  controller.abort(failure);
  await assertRejects(() => parse);
  assertEquals(new Set(results), new Set([undefined]));
});

Deno.test("an abort releases the source of an XmlScanStream that nobody reads", async () => {
  for (const early of [true, false]) {
    const controller = new AbortController();
    if (early) controller.abort(failure);
    const source = openSource("<a>", "<b>");
    const events = source.stream.pipeThrough(new XmlScanStream({ signal: controller.signal }));
    await tick();
    controller.abort(failure);
    await tick();
    assertEquals([source.cancelled, source.stream.locked], [true, false]);
    assertStrictEquals(await assertRejects(() => events.getReader().read()), failure);
  }
});

Deno.test("aborting the writable side does not wait for a reader", async () => {
  const writer = new XmlScanStream().writable.getWriter();
  const write = assertRejects(() => writer.write("<a>"));
  await tick();
  await writer.abort(failure);
  await write;
});

Deno.test("a buffer may be reused as soon as its write has settled", async () => {
  const text = "<a>" + "<b>0123456789</b>".repeat(6000) + "</a>";
  const forms = [(buffer) => buffer, (buffer) => new DataView(buffer), (buffer) => new Int8Array(buffer)];
  for (const form of forms) {
    for (const pair of [new XmlScanStream(), new TranscodeStream("UTF-8", "UTF-8")]) {
      const output = Array.fromAsync(pair.readable);
      const writer = pair.writable.getWriter();
      const bytes = utf8(text).slice();
      await writer.write(form(bytes.buffer));
      bytes.fill(0);
      await writer.close();
      const items = await output;
      if (pair instanceof XmlScanStream) assertEquals(items.length, 3 * 6000 + 4);
      else assertEquals(await new Blob(items).text(), text);
    }
  }
});
