import { assertEquals, assertRejects } from "@std/assert";
import { compileSchemaSync, generateTypes } from "../../../entries/schema.ts";
import { parseObjectSync, selectObjects, stringify, XmlError } from "../../../mod.ts";
import { assertBound, element, MANY, refusalOf, sequence, typeErrors } from "./_support.js";

function schemaWith(content, more = "") {
  return compileSchemaSync(`<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t">
    <x:element name="r"><x:complexType>${content}</x:complexType></x:element>${more}</x:schema>`);
}

Deno.test("a wildcard takes no key that would change or break the namespaces", () => {
  const schema = schemaWith(
    sequence(`<x:any processContents="lax" ${MANY}/>`) + '<x:anyAttribute processContents="skip"/>',
  );
  for (
    const key of ["@xmlns", "@{}xmlns", "@xmlns:p", "@{http://www.w3.org/2000/xmlns/}p", "@p:a", "p:a", "{urn:a}p:a"]
  ) {
    assertEquals(refusalOf(schema, { r: { [key]: "urn:z" } }), `field-unknown r.${key}`);
  }
  assertEquals(stringify({ r: { "@xml:lang": "en" } }, { schema }), '<r xml:lang="en"/>');
});

Deno.test("a schema location is written, with its namespace", () => {
  const schema = schemaWith("");
  assertEquals(
    stringify({ r: { "@xsi:schemaLocation": "urn:a a.xsd", "@xsi:noNamespaceSchemaLocation": "r.xsd" } }, { schema }),
    '<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:a a.xsd"' +
      ' xsi:noNamespaceSchemaLocation="r.xsd"/>',
  );
  assertEquals(refusalOf(schema, { r: { "@xsi:nil": true } }), "field-unknown r.@xsi:nil");
});

Deno.test("an object does not stand for a text that it lacks", () => {
  const withUnit = (name, base) =>
    `<x:element name="${name}" minOccurs="0"><x:complexType><x:simpleContent><x:extension base="x:${base}">
      <x:attribute name="unit"/></x:extension></x:simpleContent></x:complexType></x:element>`;
  const schema = schemaWith(sequence(element("s", "string", MANY), withUnit("n", "decimal"), withUnit("t", "string")));
  assertEquals(refusalOf(schema, { r: { s: [{}] } }), "field-wrong-kind r.s[0]");
  assertEquals(refusalOf(schema, { r: { n: { "@unit": "kg" } } }), "field-missing r.n.#text");
  assertEquals(stringify({ r: { t: { "@unit": "kg" } } }, { schema }), '<r><t unit="kg"/></r>');
});

Deno.test("a QName has the caller's prefix or the schema's, whichever the document chose", () => {
  const schema = schemaWith(sequence(element("q", "QName", MANY)));
  const xml = '<r xmlns:t="urn:t" xmlns:p="urn:t" xmlns:z="urn:z"><q>xml:lang</q><q>t:a</q><q>p:a</q><q>z:a</q></r>';
  assertBound(schema, xml, { r: { q: ["xml:lang", "t:a", "t:a", "{urn:z}a"] } });
  assertBound(schema, xml, { r: { q: ["xml:lang", "p:a", "p:a", "z:a"] } }, { prefixes: { p: "urn:t", z: "urn:z" } });
});

Deno.test("the types let a key that objects inherit be absent, and take any text in an anyType", () => {
  const schema = schemaWith(sequence(
    element("constructor", "int", 'minOccurs="0"'),
    `<x:choice>${element("valueOf")}${element("any", "anyType")}</x:choice>`,
  ));
  const uses = `
    export const a: Root = { r: { any: { "@xsi:type": "{http://www.w3.org/2001/XMLSchema}int", "#text": 1 } } };
    export const b: Root = { r: { constructor: 1, valueOf: "" } };
    // @ts-expect-error
    export const c: Root = { r: { constructor: "1", valueOf: "" } };`;
  assertEquals(typeErrors({ "types.ts": generateTypes(schema) + uses }), "");
});

Deno.test("matches come out before the rest of a document in memory is read, and before a later error", async () => {
  const schema = schemaWith(sequence(element("n", "int", MANY), element("w", "string", MANY)));
  const xml = `<r>${"<n>1</n>".repeat(5000)}<n>x</n></r>`;
  let count = 0;
  const error = await assertRejects(async () => {
    for await (const n of selectObjects(xml, "n", { schema })) count += n;
  }, XmlError);
  assertEquals([count, error.code], [5000, "value-malformed"]);

  let resolved = false;
  const late = `<!DOCTYPE r [<!ENTITY e SYSTEM "e">]><r><n>1</n>${"<w/>".repeat(5000)}&e;</r>`;
  const resolve = () => (resolved = true, "");
  assertEquals([await selectObjects(late, "n", { schema, resolve }).first(), resolved], [1, false]);
});

Deno.test("objects by schema are plain ones", () => {
  const { r } = parseObjectSync("<r><n>1</n></r>", { schema: schemaWith(sequence(element("n", "int"))) });
  assertEquals([Object.getPrototypeOf(r) === Object.prototype, r.constructor === Object], [true, true]);
});
