import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { parseObject, parseObjectSync, stringify, stringifyToStream, XmlError } from "../../entries/objects.ts";
import { assertRefused, streamed } from "./_support.js";

const tree = { form: "tree" };
const textOf = (value) => stringify({ a: value }).slice(3, -4);

Deno.test("keys become attributes, text and children, with attributes first wherever they stand", async () => {
  const value = { a: { b: ["<1>", { "@n": '"\n', "#text": "&\r" }], "#text": "t", c: { d: "" }, "@id": "7" } };
  const xml = `<a id="7"><b>&lt;1&gt;</b><b n="&quot;&#10;">&amp;&#13;</b>t<c><d/></c></a>`;
  assertEquals([stringify(value), await streamed(value)], [xml, xml]);
  assertEquals(stringify({ a: { $id: 1, $: "x" } }, { attributePrefix: "$", textKey: "$" }), `<a id="1">x</a>`);
  assertEquals(stringify({ a: { at_id: 1, at: 2 } }, { attributePrefix: "at_" }), `<a id="1"><at>2</at></a>`);
});

Deno.test("null is an empty element, and undefined is left out", () => {
  const a = { "@x": null, "@y": undefined, b: null, c: undefined, d: [], e: [null, undefined, {}], "#text": null };
  assertEquals(stringify({ z: undefined, a }), "<a><b/><e/><e/></a>");
});

Deno.test("numbers have no exponent, and other values are spelled as in XML Schema", () => {
  const cases = [
    [1e21, "1000000000000000000000"],
    [-1.5e22, "-15000000000000000000000"],
    [1e-7, "0.0000001"],
    [-1.25e-10, "-0.000000000125"],
    [-0, "0"],
    [false, "false"],
    [2n ** 64n, "18446744073709551616"],
    [new Date(Date.UTC(2026, 2, 2)), "2026-03-02T00:00:00.000Z"],
    [new Date(Date.UTC(12026, 2, 2)), "12026-03-02T00:00:00.000Z"],
    [new Date(Date.UTC(-44, 2, 15)), "-0044-03-15T00:00:00.000Z"],
    [new Uint8Array([0, 1, 2, 255, 9]).subarray(1), "AQL/CQ=="],
    [new URL("https://example.org/?a&b"), "https://example.org/?a&amp;b"],
    [Object("text"), "text"],
  ];
  for (const [value, text] of cases) {
    assertEquals(textOf(value), text);
    assertEquals(stringify({ a: { "@b": value, "#text": value } }), `<a b="${text}">${text}</a>`);
  }
  for (const number of [Number.MIN_VALUE, Number.MAX_VALUE]) assertEquals(Number(textOf(number)), number);
});

Deno.test("any iterable serves as an array, and any object with keys as an element", () => {
  class Point {
    "@x" = 1;
  }
  const custom = {
    *[Symbol.iterator]() {
      yield 4;
    },
  };
  const a = { b: new Set([1, 2]), c: [3].values(), d: custom, e: new Point(), f: Object.create(null) };
  assertEquals(stringify({ a }), `<a><b>1</b><b>2</b><c>3</c><d>4</d><e x="1"/><f/></a>`);
  assertEquals(stringify({ a: ["one root"] }), "<a>one root</a>");
});

Deno.test("what cannot be written is refused with the path of its key", () => {
  assertRefused({ a: { b: ["x", { "c d": 1 }] } }, "write-bad-name", "a.b[1].c d");
  assertRefused({ a: { "b><script": 1 } }, "write-bad-name", "a.b><script");
  assertRefused({ a: { "@x": 1, '@y="" z': 1 } }, "write-bad-name", 'a.@y="" z');
  assertRefused({ a: { "{name}}": 1 } }, "write-bad-name", "a.{name}}");
  assertRefused(
    { a: { b: [{ "@x": "1", "@y": "1" }, { "@x": "1", "@y": "\0" }] } },
    "write-bad-character",
    "a.b[1].@y",
  );
  assertRefused({ a: { "@x": 1, "#text": "\x01" } }, "write-bad-character", "a.#text");
  assertRefused({ a: { b: "\ud83d", c: "" } }, "write-bad-character", "a.b");
  assertRefused({ a: { "p:b": 1 } }, "write-unbound-prefix", "a.p:b");
  assertRefused({ a: { "@xmlns:xml": "u" } }, "write-bad-binding", "a.@xmlns:xml");
  assertRefused({ a: { b: [[1]] } }, "object-nested-list", "a.b[0]");
  assertRefused({ a: { b: new Map([["k", 1]]) } }, "object-nested-list", "a.b[0]");
  assertRefused({ a: { b: new ReadableStream() } }, "object-async", "a.b");
  for (const b of [NaN, Infinity, new Date(NaN), Symbol(), () => {}, Promise.resolve(), /x/, new ArrayBuffer(1)]) {
    assertRefused({ a: { b } }, "object-value", "a.b");
  }
  assertRefused({ a: { "@b": ["x"] } }, "object-value", "a.@b");
  assertRefused({ a: { "#text": {} } }, "object-value", "a.#text");
});

Deno.test("a prefix is checked again where the same tag stands in another scope", () => {
  const value = { a: { b: { "@xmlns:p": "u", "p:c": [1, 2] }, "p:c": 3 } };
  assertRefused(value, "write-unbound-prefix", "a.p:c");
});

Deno.test("a document has one root, unless it is a fragment", () => {
  assertRefused({ a: 1, b: 2 }, "object-root", "b");
  assertRefused({ "?xml": {}, a: 1 }, "object-root", "?xml");
  assertRefused({ a: [1, 2] }, "object-root", "a[1]");
  assertRefused({ a: [] }, "object-root", "a");
  assertRefused({ "@a": 1 }, "object-root", "@a");
  assertRefused({ "#text": "x" }, "object-root", "#text");
  for (const value of [{}, [], null, "text"]) assertRefused(value, "object-root", "");
  assertEquals(stringify({ a: [1, 2], "#text": "x", b: 3 }, { fragment: true }), "<a>1</a><a>2</a>x<b>3</b>");
  assertEquals(stringify([{ name: "a" }, "x", { name: "b" }], { ...tree, fragment: true }), "<a/>x<b/>");
});

Deno.test("a cycle is refused at any depth, but a value may be used twice", () => {
  for (const depth of [0, 23, 24, 25, 60]) {
    const shared = { x: 1 };
    const inner = { b: [shared, shared] };
    let value = inner;
    for (let i = 0; i < depth; i++) value = { a: value };
    assert(stringify({ r: value }).includes("<b><x>1</x></b><b><x>1</x></b>"));
    for (const target of [inner, value]) {
      inner.c = [target];
      const { code, details } = assertThrows(() => stringify({ r: value }), XmlError);
      assertEquals([code, details.path.split("c[0]").length], ["object-cycle", 2]);
    }
  }
  const node = { name: "a", children: [] };
  node.children.push(node);
  assertRefused(node, "object-cycle", "children[0]", tree);
});

Deno.test("nothing recurses on depth", async () => {
  const depth = 100_000;
  const xml = "<a>".repeat(depth) + "x" + "</a>".repeat(depth);
  for (const form of ["object", "tree"]) {
    const value = parseObjectSync(xml, { form, limits: { maxDepth: Infinity } });
    assert(stringify(value, { form }) === xml && await streamed(value, { form }) === xml);
  }
});

Deno.test("the tree form is written in its order", () => {
  const children = ["a", 1, { name: "b" }, { comment: "c" }, { target: "d", data: "e" }, { target: "f" }, null];
  assertEquals(
    stringify({ name: "p", attributes: { n: 1 }, children }, tree),
    `<p n="1">a1<b/><!--c--><?d e?><?f?></p>`,
  );
  const refuse = (child, code, path) =>
    assertRefused({ name: "p", children: ["", child] }, code, "children[1]" + path, tree);
  refuse({ comment: "--><x>" }, "write-bad-comment", "");
  refuse({ target: "a", data: "?>" }, "write-bad-instruction", "");
  refuse({ name: "a", attributes: { "b c": "" } }, "write-bad-name", ".attributes.b c");
  refuse({ name: "a", attrs: {} }, "object-node", ".attrs");
  refuse({ name: "a", children: "text" }, "object-node", ".children");
  refuse({ comment: "c", text: "lost" }, "object-node", ".text");
  refuse({}, "object-node", "");
  refuse(["a"], "object-nested-list", "");
});

Deno.test("the writers' options count, and indent leaves text as it is", async () => {
  const value = { a: { b: ["é€", null], p: { i: "x".repeat(40_000), "#text": "t" } } };
  const options = { indent: 1, newline: "\r\n", emptyElements: "expanded", encoding: "ISO-8859-2", declaration: true };
  const xml = stringify(value, options);
  assertEquals(xml.replace(/xx+/, "x").split("\r\n"), [
    `<?xml version="1.0" encoding="ISO-8859-2"?>`,
    "<a>",
    " <b>é&#8364;</b>",
    " <b></b>",
    " <p><i>x</i>t</p>",
    "</a>",
  ]);
  assertEquals(await parseObject(stringifyToStream(value, options)), parseObjectSync(xml));
  const mixed = { name: "p", attributes: {}, children: [{ name: "i", attributes: {}, children: [value.a.p.i] }, "t"] };
  assertEquals(await parseObject(stringifyToStream(mixed, { ...tree, indent: 2 }), tree), mixed);
  assertEquals(stringify({ "p:a": "" }, { namespaces: false, declaration: "keep" }), "<p:a/>");
  assertEquals(assertThrows(() => stringify({ a: 1 }, { attributePrefix: "" }), XmlError).code, "invalid-option");
});

Deno.test("prefixes are declared on the root, and {uri}name declares itself", () => {
  const value = { "s:a": { "@xmlns": "own", "{urn:o}b": [{ "@{urn:p}c": 1 }, { "@{urn:p}c": 2 }] } };
  const b = (n) => `<b xmlns="urn:o" xmlns:ns1="urn:p" ns1:c="${n}"/>`;
  assertEquals(
    stringify(value, { prefixes: { s: "u", "": "v" } }),
    `<s:a xmlns:s="u" xmlns="own">${b(1)}${b(2)}</s:a>`,
  );
});

Deno.test("{}name is in no namespace, however the default one was declared", () => {
  const inner = { "{}b": [{ "@n": 1 }, { "@n": 2 }], c: "" };
  const expected = `<a xmlns="u"><b n="1" xmlns=""/><b n="2" xmlns=""/><c/></a>`;
  assertEquals(stringify({ a: { "@xmlns": "u", ...inner } }), expected);
  assertEquals(stringify({ a: inner }, { prefixes: { "": "u" } }), expected);
  assertEquals(stringify({ "{u}a": inner }), expected);
  assertEquals(stringify({ "{}a": "" }, { prefixes: { "": "u" } }), `<a xmlns=""/>`);
});

Deno.test("messages in another language get the path too", () => {
  const messages = { "write-bad-name": "Kein Name: {name}", "at-key": "{path}: {problem}" };
  assertEquals(assertThrows(() => stringify({ a: { 1: "" } }, { messages })).message, 'a.1: Kein Name: "1"');
});

Deno.test("a stream takes items only as fast as it is read, and cancelling ends every iteration", async () => {
  const log = { items: 0, ended: [] };
  async function* endless(name, item) {
    try {
      for (;; log.items++) yield item();
    } finally {
      log.ended.push(name);
    }
  }
  const value = { a: { b: endless("outer", () => ({ c: endless("inner", () => "x".repeat(1000)) })) } };
  const reader = stringifyToStream(value).getReader();
  await new Promise((resolve) => setTimeout(resolve, 5));
  assertEquals(log.items, 0);
  await reader.read();
  await new Promise((resolve) => setTimeout(resolve, 5));
  assert(log.items > 0 && log.items < 100);
  await reader.cancel();
  assertEquals(log.ended, ["inner", "outer"]);
});

Deno.test("a failure ends the open iterations, and an iterator's own error passes unchanged", async () => {
  let ended = 0;
  function* items() {
    try {
      yield* ["x", "\0"];
    } finally {
      ended++;
    }
  }
  assertRefused({ a: { b: items() } }, "write-bad-character", "a.b[1]");
  const error = await assertRejects(() => streamed({ a: { b: items() } }), XmlError);
  assertEquals([error.details.path, ended], ["a.b[1]", 2]);

  const failure = new XmlError("invalid-option");
  const failing = new ReadableStream({ pull: (controller) => controller.error(failure) });
  assertStrictEquals(await assertRejects(() => streamed({ a: { b: failing } })), failure);
});
