import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import { asDate, asNumber, asXml, extract, optional, required, XmlError } from "../../entries/select.ts";
import { endlessSource, records } from "./_support.js";

const LISTING = `<List>
<Contents><Key> a </Key><Size>1</Size><Owner><ID>o</ID></Owner><Part n="1"/><Part n="2"/>
  <Tag><Key>colour</Key><Value>red</Value></Tag><Note> <b>x</b> </Note><Date>2024-05-01</Date></Contents>
<Contents><Key>b</Key><Size>2</Size></Contents>
</List>`;

Deno.test("each kind of typed field", async () => {
  const shape = {
    key: required("Key"),
    size: required("Size", asNumber),
    date: optional("Date", asDate),
    owner: optional("Owner", { id: "ID" }),
    parts: ["Part/@n", asNumber],
    tag: { colour: "Tag[Key='colour']/Value" },
    note: optional("Note", asXml),
  };
  assertEquals(await records(LISTING, "Contents", shape, { trim: true }), [
    {
      key: "a",
      size: 1,
      date: new Date("2024-05-01"),
      owner: { id: "o" },
      parts: [1, 2],
      tag: { colour: "red" },
      note: "<b>x</b>",
    },
    { key: "b", size: 2, date: undefined, owner: undefined, parts: [], tag: { colour: undefined }, note: undefined },
  ]);
});

const FAULTY = `<r>
<i><n>1</n></i>
<i>
  <n>12 kg</n></i>
 <i/>
<i><n>4</n></i>
</r>`;

Deno.test("a record that does not fit is thrown, after those before it", async () => {
  const seen = [];
  const error = await assertRejects(async () => {
    const options = { baseUrl: "https://example.org/r.xml" };
    for await (const { size } of extract(FAULTY, "i", { size: required("n", asNumber) }, options)) seen.push(size);
  }, XmlError);
  assertEquals(seen, [1]);
  assertEquals(
    [error.kind, error.code, error.details.name, error.line, error.column, error.url, error.cause.code],
    ["validity", "conversion-failed", "size", 4, 3, "https://example.org/r.xml", "not-a-number"],
  );
  assertEquals(error.reason, 'The value of size is wrong: "12 kg" is not a decimal number');
});

Deno.test("onInvalid gets each error, and the record is left out", async () => {
  for (const conversion of [asNumber, (text) => Promise.resolve(text).then(asNumber)]) {
    const errors = [];
    const onInvalid = ({ code, details, line }) => errors.push(`${code} ${details.name} ${line}`);
    const found = await records(FAULTY, "i", { box: { size: required("n", conversion) } }, { onInvalid });
    assertEquals(found, [{ box: { size: 1 } }, { box: { size: 4 } }]);
    assertEquals(errors, ["conversion-failed box.size 4", "missing-field box.size 5"]);
  }
});

Deno.test("an error has the line of its element, however the path gets there", async () => {
  const xml = `<r>\n<i>\n<j>\n<k n="x">x</k></j></i></r>`;
  for (const path of ["j/k/@n", ".//@n", "*/*", "j/k/text()", ".//k[@n]"]) {
    const error = await assertRejects(() => records(xml, "i", { f: [path, asNumber] }), XmlError);
    assertEquals(error.line, 4, path);
  }
  const error = await assertRejects(() => records(xml, "i", { f: ["*", { g: required("@id") }] }), XmlError);
  assertEquals([error.line, error.details.name], [3, "f.g"]);
});

Deno.test("a failed record cancels the source, and so does an abort while a conversion hangs", async () => {
  let source = endlessSource();
  await assertRejects(() => records(source.stream, "item", { n: required(".", asNumber) }), XmlError);
  assert(source.cancelled);

  source = endlessSource();
  const controller = new AbortController();
  const hang = () => new Promise(() => queueMicrotask(() => controller.abort(new Error("enough"))));
  const { signal } = controller;
  await assertRejects(() => records(source.stream, "item", { n: required(".", hang) }, { signal }), Error, "enough");
  assert(source.cancelled);
});

Deno.test("a conversion gets the text alone, and only that of the first node", async () => {
  const shape = { first: required("n", (...all) => all), all: ["n", parseInt] };
  assertEquals(await records("<a><n>10</n><n>10</n></a>", "a", shape), [{ first: ["10"], all: [10, 10] }]);
});

Deno.test("matches inside each other are converted apart", async () => {
  const found = await records("<a><a><b>1</b></a></a>", "a", { bs: [".//b", { n: required(".", asNumber) }] });
  assertEquals(found, [{ bs: [{ n: 1 }] }, { bs: [{ n: 1 }] }]);
});

const SCHEMAS = {
  zod: z.coerce.number().max(3),
  "asynchronous zod": z.coerce.number().refine((n) => Promise.resolve(n <= 3)),
  valibot: v.pipe(v.string(), v.transform(Number), v.maxValue(3)),
  "asynchronous valibot": v.pipeAsync(v.string(), v.transform(Number), v.checkAsync((n) => Promise.resolve(n <= 3))),
};
for (const [name, schema] of Object.entries(SCHEMAS)) {
  Deno.test(`a schema of ${name} converts and refuses`, async () => {
    const errors = [];
    const xml = "<r><a><n>1</n><n>2</n></a>\n<a><n>1</n><n>9</n></a></r>";
    const found = await records(xml, "a", { n: ["n", schema] }, { onInvalid: (error) => errors.push(error) });
    assertEquals(found, [{ n: [1, 2] }]);
    assertEquals(errors.map(({ kind, line, cause }) => [kind, line, cause.issues.length]), [["validity", 2, 1]]);
    assert(errors[0].message.includes(errors[0].cause.issues[0].message));
  });
}

Deno.test("asXml gives the content as markup", async () => {
  const content =
    `a &amp; &lt;&#13;<p:b x="&quot;&#10;" xmlns:q="urn:q"><br/><i></i></p:b><![CDATA[<]]><!--c--><?p d?>&x;`;
  const xml = `<!DOCTYPE r [<!ENTITY x SYSTEM "x">]><r xmlns:p="urn:p"><n t="&lt;">${content}</n><n/></r>`;
  const shape = { all: ["n", asXml], inner: required(".//p:b", asXml), text: "n/p:b", t: required("n/@t", asXml) };
  assertEquals(await records(xml, "r", shape), [{ all: [content, ""], inner: "<br/><i></i>", text: "", t: "&lt;" }]);
});

Deno.test("trim takes XML's white space only, and predicates see it", async () => {
  const xml = `<a k=" v "><b>\n x\u00a0\t</b></a>`;
  const shape = { k: "@k", b: "b", exact: "b[starts-with(., 'x')]" };
  assertEquals(await records(xml, "a", shape, { trim: true }), [{ k: "v", b: "x\u00a0", exact: undefined }]);
});

Deno.test("wrong typed fields are usage errors", () => {
  const loop = {};
  loop.again = loop;
  for (
    const f of [asNumber, z.string(), required(1), optional("a", "b"), ["a", required("b")], [required("b")], loop]
  ) {
    assertEquals(assertThrows(() => extract("<a/>", "a", { f }), XmlError).code, "invalid-shape");
  }
});
