import { assertEquals, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import { z } from "zod";
import * as xml from "../../entries/objects.ts";
import { assertReads, inChunks, warningsOf } from "./_support.js";

const { asBigInt, asDate, asNumber, asXml, parseObject, parseObjectSync, selectObjects, XmlError } = xml;

Deno.test("arrays makes an array of one", async () => {
  const text = "<r><a><b>1</b></a><b>2</b><c/><c/></r>";
  await assertReads(text, { r: { a: { b: ["1"] }, b: "2", c: ["", ""] } }, { arrays: ["a/b", "c", "r"] });
  await assertReads(text, { r: { a: [{ b: ["1"] }], b: ["2"], c: ["", ""] } }, { arrays: true });
  await assertReads(`<r><a n="1"/><b/><c/></r>`, { r: { a: [{ "@n": "1" }], b: "", c: [""] } }, {
    arrays: ["*[@n]", "r/*[3]"],
  });
  await assertReads(text, { r: { a: [{ b: "1" }], b: "2", c: ["", ""] } }, { arrays: ["*[b='1']"] });
});

Deno.test("convert takes the text of elements, and attributes", async () => {
  await assertReads(
    `<r id="1"><item id="9007199254740993"><n> 1 </n><n unit="kg">2</n><n unit="g"/><at>2026-03-02</at></item></r>`,
    {
      r: {
        "@id": "1",
        item: {
          "@id": 9007199254740993n,
          n: [1, { "@unit": "kg", "#text": 2 }, { "@unit": "g" }],
          at: new Date("2026-03-02"),
        },
      },
    },
    { convert: { n: asNumber, "item/@id": asBigInt, at: asDate } },
  );
  await assertReads("<r><n><v>x</v></n><n>1<b/></n></r>", { r: { n: [{ v: "x" }, { v: 1, b: "" }] } }, {
    textKey: "v",
    convert: { n: asNumber },
  });
  await assertReads("<n>1</n>", { n: 1 }, { convert: { "n/text()": asNumber } });
  await assertReads(`<a n="1">2</a>`, { name: "a", attributes: { n: 1 }, children: [2] }, {
    form: "tree",
    convert: { "a | a/@n": asNumber },
  });
});

Deno.test("the first path that matches counts, and predicates may look at content", async () => {
  await assertReads(
    "<r><p><value>1</value><type>int</type></p><p><value>1</value><type>text</type></p></r>",
    { r: { p: [{ value: 1, type: "int" }, { value: "(1)", type: "text" }] } },
    { convert: { "p[type='int']/value": asNumber, value: (text) => `(${text})` } },
  );
});

Deno.test("a conversion may give an array, or nothing", async () => {
  const convert = { b: (text) => text.split(","), c: () => undefined };
  await assertReads(
    "<r><a><b>1,2</b></a><a><b>1,2</b><c/><b>3</b><c/></a></r>",
    { r: { a: [{ b: ["1", "2"] }, { b: [["1", "2"], ["3"]], c: [undefined, undefined] }] } },
    { convert },
  );
});

Deno.test("asXml gives the content as markup, with no warning of its order", async () => {
  const text = `<r><c>a &amp; <b n="x">c</b><br/></c><c type="x"><p>1</p></c><d>&lt;</d></r>`;
  const convert = { "c | d": asXml, "b/@n": asNumber };
  const c = [`a &amp; <b n="x">c</b><br/>`, { "@type": "x", "#text": "<p>1</p>" }];
  await assertReads(text, { r: { c, d: "&lt;" } }, { convert });
  assertEquals(warningsOf(text, { convert }), []);
});

Deno.test("a conversion that fails is a validity error with its path, line and cause", async () => {
  const text = `<r>\n<n>1</n>\n<n>12 kg</n>\n<m a="x"/></r>`;
  const convert = { n: asNumber, "m/@a": z.enum(["y"]) };
  const error = assertThrows(() => parseObjectSync(text, { convert, baseUrl: "file:///a.xml" }), XmlError);
  assertEquals([error.kind, error.details.name, error.line, error.url], ["validity", "n", 3, "file:///a.xml"]);
  assertInstanceOf(error.cause, Error);

  const lines = [];
  const value = await parseObject(text, { convert, onInvalid: ({ line }) => lines.push(line) });
  assertEquals([value, lines], [{ r: { n: [1, "12 kg"], m: { "@a": "x" } } }, [3, 4]]);
});

Deno.test("asynchronous conversions are awaited, except by parseObjectSync", async () => {
  const convert = { "n | n/@a": (text) => Promise.resolve().then(() => asNumber(text)) };
  assertEquals(await parseObject(`<r><n a="1"/><n>2</n></r>`, { convert }), { r: { n: [{ "@a": 1 }, 2] } });
  assertEquals((await assertRejects(() => parseObject("<r>\n<n>x</n><n>y</n></r>", { convert }), XmlError)).line, 2);
  assertEquals(assertThrows(() => parseObjectSync("<n>x</n>", { convert }), XmlError).code, "async-conversion");
  const errors = [];
  const values = selectObjects("<r><n>1</n><n>x</n><n>3</n></r>", "n", { convert, onInvalid: (e) => errors.push(e) });
  assertEquals([await values.toArray(), errors.length], [[1, 3], 1]);
});

Deno.test("selectObjects yields each match's value, however the input is cut", async () => {
  const text = `<r xmlns:p="u">x<i n="1"><t>a</t></i><o><i>b</i></o><i><t>c</t><t>d</t></i></r>`;
  for (const size of [1, 7, 1000]) {
    assertEquals(await selectObjects(inChunks(text, size), "i").toArray(), [{ "@n": "1", t: "a" }, "b", {
      t: ["c", "d"],
    }]);
    assertEquals(await selectObjects(inChunks(text, size), "i[t='d']", { arrays: true }).toArray(), [{
      t: ["c", "d"],
    }]);
  }
  assertEquals(await selectObjects(text, "o/i", { form: "tree" }).first(), {
    name: "i",
    attributes: {},
    children: ["b"],
  });
});

Deno.test("selectObjects reads a sequence of elements", async () => {
  assertEquals(await selectObjects("<a>1</a>x<a>2</a>", "/a", { fragment: true }).toArray(), ["1", "2"]);
});

Deno.test("the paths of arrays and convert start at the document, and count only inside matches", async () => {
  const text = `<r><n>no</n><i id="1"><n>2</n></i></r>`;
  const options = { arrays: ["/r/i/n", "i"], convert: { n: asNumber, "r/i/@id": asNumber } };
  assertEquals(await selectObjects(text, "i", options).toArray(), [{ "@id": 1, n: [2] }]);
});

Deno.test("matches inside each other come in document order", async () => {
  const text = "<i><d>2026-03-02</d><i><d>2026-03-03</d></i><c>x<i><b>y</b></i></c></i>";
  const inner = { d: new Date("2026-03-03") };
  assertEquals(await selectObjects(text, "i", { convert: { d: asDate, c: asXml } }).toArray(), [
    { d: new Date("2026-03-02"), i: inner, c: "x<i><b>y</b></i>" },
    inner,
    { b: "y" },
  ]);
});

Deno.test("a match with a failed conversion ends the iteration, or with onInvalid is left out", async () => {
  const text = "<r><i><n>1</n></i><i><i><n>x</n></i><i><n>2</n></i></i></r>";
  const values = selectObjects(text, "i", { convert: { n: asNumber } });
  assertEquals((await values.next()).value, { n: 1 });
  await assertRejects(() => values.next(), XmlError);
  assertEquals(await selectObjects(text, "i", { convert: { n: asNumber }, onInvalid() {} }).toArray(), [{ n: 1 }, {
    n: 2,
  }]);
});

Deno.test("the source is read only as far as needed, and released", async () => {
  let [pulls, cancels] = [0, 0];
  const endless = () =>
    new ReadableStream({
      pull: (controller) => controller.enqueue(new TextEncoder().encode(pulls++ === 0 ? "<r>" : "<i>x</i>")),
      cancel: () => void cancels++,
    }, { highWaterMark: 0 });
  assertEquals([await selectObjects(endless(), "i").first(), pulls < 4, cancels], ["x", true, 1]);
  pulls = 0;
  await assertRejects(() => parseObject(endless(), { convert: { i: asNumber } }), XmlError);
  assertEquals(cancels, 2);
});

Deno.test("a wrong path throws before any input is read", () => {
  for (
    const [path, options] of [["a[", {}], ["a/@b", {}], ["a", { arrays: ["@b"] }], ["a", { convert: { "/": String } }]]
  ) {
    assertEquals(assertThrows(() => selectObjects("<", path, options), XmlError).kind, "usage");
  }
});

Deno.test("a path that only localNames would have let match gives a warning", async () => {
  const text = `<p:r xmlns:p="u"><p:n>1</p:n></p:r>`;
  assertEquals(warningsOf(text, { convert: { n: asNumber } }).length, 1);
  await assertReads(text, { r: { n: [1] } }, { arrays: ["n"], convert: { n: asNumber }, localNames: true });
});
