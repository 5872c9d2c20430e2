import { assertEquals, assertRejects } from "@std/assert";
import { XmlError } from "../../core/errors.ts";
import { dispatch } from "../../entries/select.ts";
import { endlessSource } from "./_support.js";

class Recorder {
  constructor(label, calls) {
    this.note = (call) => calls.push(`${label} ${call}`);
  }
  start(event) {
    this.note(`start ${event.name}`);
  }
  text(value) {
    this.note(`text ${value}`);
  }
  element(element) {
    this.note(`element ${element.outerHTML}`);
  }
  end(event) {
    this.note(`end ${event.name}`);
  }
}

Deno.test("calls follow the document, then the keys, and come once for a union", async () => {
  const calls = [];
  await dispatch("<a>1<b>2</b></a>", { "a/b|b": new Recorder("x", calls), "*": new Recorder("y", calls) });
  assertEquals(calls, [
    "y start a",
    "x start b",
    "y start b",
    "x text 2",
    "x element <b>2</b>",
    "x end b",
    "y text 2",
    "y element <b>2</b>",
    "y end b",
    "y text 12",
    "y element <a>1<b>2</b></a>",
    "y end a",
  ]);
});

Deno.test("text comes once, whole, and also when it is empty", async () => {
  const texts = [];
  const xml = `<!DOCTYPE r SYSTEM "r.dtd"><r><i>a<![CDATA[b]]>&c;<x>d</x></i><i/></r>`;
  await dispatch(xml, { i: { text: (value) => texts.push(value) } });
  assertEquals(texts, ["ab&c;d", ""]);
});

Deno.test("a promise is awaited before the next call", async () => {
  const calls = [];
  const slow = (name) => async () => {
    calls.push(name);
    await new Promise((resolve) => setTimeout(resolve));
    calls.push("done");
  };
  await dispatch("<a/>", { a: { start: slow("s"), text: slow("t"), element: slow("e"), end: slow("z") } });
  assertEquals(calls.join(" "), "s done t done e done z done");
});

Deno.test("a handler's error passes through and cancels the source", async () => {
  const failure = new Error("mine");
  const fail = () => {
    throw failure;
  };
  for (const text of [fail, () => Promise.reject(failure)]) {
    const source = endlessSource();
    assertEquals(await assertRejects(() => dispatch(source.stream, { item: { text } })), failure);
    assertEquals(source.cancelled, true);
  }
});

Deno.test("an abort stops the calls at once", async () => {
  const source = endlessSource();
  const controller = new AbortController();
  const { signal } = controller;
  const texts = [];
  const text = (value) => (texts.push(value), controller.abort("enough"));
  const reason = await dispatch(source.stream, { item: { text } }, { signal }).catch((reason) => reason);
  assertEquals([reason, texts, source.cancelled], ["enough", ["a"], true]);
});

Deno.test("wrong paths and handlers reject before input is read", async () => {
  const source = endlessSource();
  const code = async (handlers) => (await assertRejects(() => dispatch(source.stream, handlers), XmlError)).code;
  assertEquals(await code({ "a[": { end() {} } }), "invalid-predicate");
  assertEquals(await code(null), "invalid-path-argument");
  for (const a of [null, () => {}, {}, { onText() {} }, { text: "title" }]) {
    assertEquals(await code({ a }), "invalid-path-handler");
  }
  assertEquals(source.pulls, 0);
});

Deno.test("an abort does not wait for a handler's promise", async () => {
  for (const when of [(abort) => abort(), queueMicrotask]) {
    const controller = new AbortController();
    const start = () => new Promise(() => when(() => controller.abort(new Error("stop"))));
    await assertRejects(() => dispatch("<a/>", { a: { start } }, { signal: controller.signal }), Error, "stop");
  }
});
