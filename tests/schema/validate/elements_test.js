import { assertEquals, assertThrows } from "@std/assert";
import { validateNode } from "../../../entries/schema.ts";
import { parseDocumentSync, scanSync, serializeEvents, validate, validateSync, XmlError } from "../../../mod.ts";
import { codesOf, rootOf, schemaOf, XSI } from "./_support.js";

const XS = "http://www.w3.org/2001/XMLSchema";
const check = (schema, cases) => {
  for (const [xml, ...codes] of cases) {
    const whole = xml.replace(/^<\w+/, `$& ${XSI} xmlns:x="${XS}"`);
    assertEquals(codesOf(schema, whole), codes, xml);
    assertEquals(validateNode(parseDocumentSync(whole), schema).map(({ code }) => code), codes, xml);
  }
};

Deno.test("xsi:type must name a type that may stand for the declared one", () => {
  const schema = schemaOf(`<x:complexType name="Base" abstract="true"/>
    <x:complexType name="More"><x:complexContent><x:extension base="Base">
      <x:attribute name="n" type="x:int" use="required"/></x:extension></x:complexContent></x:complexType>
    <x:element name="r" type="Base"/><x:element name="shut" type="Base" block="extension"/>
    <x:element name="d" type="x:decimal"/>`);
  check(schema, [
    ['<r xsi:type=" More " n="1"/>'],
    ['<r xsi:type="More"/>', "required-attribute"],
    ['<r n="1"/>', "abstract-type"],
    ['<r xsi:type="Moor" n="1"/>', "unknown-xsi-type"],
    ['<shut xsi:type="More" n="1"/>', "wrong-xsi-type"],
    ['<d xsi:type="x:int">1</d>'],
    ['<d xsi:type="x:string">1</d>', "wrong-xsi-type"],
    ['<other xsi:type="x:string"/>', "unknown-root"],
  ]);
  check(schemaOf('<x:complexType name="Only"/>'), [['<r xsi:type="Only"/>'], ["<r/>", "unknown-root"]]);
});

Deno.test("xsi:nil, defaults and fixed values of elements", () => {
  const schema = schemaOf(
    `<x:element name="n" type="x:int" nillable="true"/><x:element name="i" type="x:int" default="7"/>
    <x:element name="f" type="x:decimal" fixed="1.0" nillable="true"/><x:element name="m" fixed="a b"/>`,
  );
  check(schema, [
    ['<n xsi:nil="true"/>'],
    ['<n xsi:nil="0">1</n>'],
    ['<n xsi:nil="1">1</n>', "must-be-empty"],
    ['<i xsi:nil="false">1</i>', "not-nillable"],
    ['<f xsi:nil="true"/>', "not-nillable"],
    ["<i/>"],
    ["<f>0<!-- -->1<![CDATA[.00]]></f>"],
    ["<f>2</f>", "fixed-value"],
    ["<m>a b</m>"],
    ["<m>a  b</m>", "fixed-value"],
    ["<m>a b<c/></m>", "element-in-text"],
  ]);
});

Deno.test("a default or fixed value is read by the type that xsi:type names", () => {
  const schema = schemaOf(`<x:element name="f" fixed="01"/><x:element name="d" default="a"/>
    <x:complexType name="List"><x:sequence><x:element name="i" minOccurs="0"/></x:sequence></x:complexType>`);
  check(schema, [
    ['<f xsi:type="x:int">1</f>'],
    ['<f xsi:type="x:int">2</f>', "fixed-value"],
    ['<f xsi:type="List"><i/></f>', "element-in-text"],
    ['<d xsi:type="List"/>', "must-be-empty"],
    ['<d xsi:type="List"> </d>'],
    ['<d xsi:type="List"><i/></d>'],
  ]);
});

Deno.test("a NOTATION names a notation of the schema", () => {
  const schema = schemaOf('<x:notation name="png" public="image/png"/><x:element name="r"/>');
  check(schema, [['<r xsi:type="x:NOTATION">png</r>'], ['<r xsi:type="x:NOTATION">gif</r>', "dangling-notation"]]);
});

Deno.test("substitution groups", () => {
  const schema = schemaOf(`<x:element name="shape" abstract="true"/><x:element name="box" substitutionGroup="shape"/>
    <x:element name="cube" substitutionGroup="box"/><x:element name="shut" block="substitution"/>
    <x:element name="sub" substitutionGroup="shut"/>
    ${rootOf('<x:choice><x:element ref="shape"/><x:element ref="shut"/></x:choice>')}`);
  check(schema, [["<r><cube/></r>"], ["<r><shape/></r>", "abstract-element"], ["<r><sub/></r>", "unexpected-element"]]);
});

Deno.test("wildcards are strict, lax or skip", () => {
  const wild = (name) =>
    `<x:element name="${name}"><x:complexType><x:sequence><x:any processContents="${name}" minOccurs="0"/>
    </x:sequence><x:anyAttribute processContents="${name}"/></x:complexType></x:element>`;
  const schema = schemaOf(`${["strict", "lax", "skip"].map(wild).join("")}<x:element name="f" fixed="1"/>
    <x:attribute name="f" fixed="1"/><x:attribute name="i" type="x:ID"/><x:attribute name="j" type="x:ID"/>`);
  check(schema, [
    ['<strict f="1"><f>1</f></strict>'],
    ['<strict u="1"><u/></strict>', "unexpected-attribute", "unknown-element"],
    ['<strict><u xsi:type="x:int">1</u></strict>'],
    ['<lax u="1"><u><f>2</f></u></lax>', "fixed-value"],
    ['<lax f="2"/>', "fixed-value"],
    ['<lax i="a" j="b"/>', "second-id"],
    ['<skip f="2"><f xsi:type="none">2</f></skip>'],
  ]);
});

Deno.test("events get types and defaults", async () => {
  const schema = schemaOf(
    `<x:attribute name="q" default="1"/>${
      rootOf(`<x:sequence><x:element name="n" type="x:int" default=" 7 "/></x:sequence>
        <x:attribute name="id" type="x:ID"/><x:attribute name="unit" type="x:token" default=" kg "/><x:attribute ref="t:q"/>`)
    }`,
    'targetNamespace="u" xmlns:t="u" elementFormDefault="qualified"',
  );
  const events = [...scanSync('<r xmlns="u" id="a"><n/></r>', { schema })];
  const [root, child] = events.filter(({ type }) => type === "startElement");
  assertEquals([root.schemaType, child.schemaType], [{ uri: "u", name: null }, { uri: XS, name: "int" }]);
  assertEquals(
    root.attributes.map(({ name, type, specified, schemaType }) => [name, type, specified, schemaType?.name]),
    [
      ["xmlns", "CDATA", true, undefined],
      ["id", "ID", true, "ID"],
      ["unit", "CDATA", false, "token"],
      ["xmlns:t", "CDATA", false, undefined],
      ["t:q", "CDATA", false, "anySimpleType"],
    ],
  );
  assertEquals(
    await new Response(serializeEvents(events, { declaration: false })).text(),
    '<r xmlns="u" id="a" unit="kg" xmlns:t="u" t:q="1"><n>7</n></r>',
  );
});

Deno.test("a value may come in many events", () => {
  const schema = schemaOf(`<x:element name="r"><x:simpleType><x:restriction base="x:string">
    <x:length value="3000000"/></x:restriction></x:simpleType></x:element>`);
  assertEquals([3_000_000, 2_999_999].map((length) => codesOf(schema, `<r>${"a".repeat(length)}</r>`).length), [0, 1]);
});

Deno.test("an ENTITY names an unparsed entity of the DTD", () => {
  const schema = schemaOf('<x:element name="r" type="x:ENTITIES"/>');
  const doctype = '<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY a SYSTEM "a" NDATA n><!ENTITY b "b">]>';
  assertEquals(codesOf(schema, `${doctype}<r>a b</r>`), ["dangling-entity"]);
  assertEquals(validateNode(parseDocumentSync(`${doctype}<r>a a</r>`), schema), []);
});

Deno.test("one schema serves parses whose chunks take turns", async () => {
  const schema = schemaOf(
    rootOf('<x:sequence><x:element name="a" type="x:ID" minOccurs="3" maxOccurs="5"/></x:sequence>'),
  );
  async function* source(count) {
    yield "<r>";
    for (let i = 0; i < count; i++) yield* ["<a>i", `${i}</a>`];
    yield "</r>";
  }
  const results = await Promise.all([2, 3, 4, 5, 6].map((count) => validate(source(count), { schema })));
  assertEquals(results.map((errors) => errors.length), [1, 0, 0, 0, 1]);
});

Deno.test("nothing recurses on depth", () => {
  const schema = schemaOf(rootOf('<x:sequence><x:element ref="r" minOccurs="0"/></x:sequence>'));
  const xml = `${"<r>".repeat(9999)}<s/>${"</r>".repeat(9999)}`;
  for (const errors of [validateSync(xml, { schema }), validateNode(parseDocumentSync(xml), schema)]) {
    assertEquals(errors.map(({ details }) => details.path), [`${"/r".repeat(9999)}/s`]);
  }
});

Deno.test("validateNode takes an element with its ancestors' prefixes, and leaves the tree alone", () => {
  const schema = schemaOf(`<x:element name="q" type="x:QName"/>${rootOf('<x:attribute name="a" default="1"/>')}`);
  const document = parseDocumentSync('<w xmlns:p="u"><q>p:a</q><r/>\n<q>z:a</q></w>', { positions: true });
  const results = Array.from(document.documentElement.children, (child) => validateNode(child, schema));
  assertEquals(results.map((errors) => errors.map(({ line, details }) => [line, details.path])), [[], [], [[2, "/q"]]]);
  assertEquals(document.querySelector("r").attributes.length, 0);
  assertEquals(validateNode(document.createElement("r"), schema), []);
  assertEquals(assertThrows(() => validateNode("<r/>", schema), XmlError).code, "invalid-node-argument");
  const errors = validateNode(parseDocumentSync('<r x="" y="" z=""/>'), schema, { limits: { maxErrors: 1 } });
  assertEquals(errors.map(({ code }) => code), ["unexpected-attribute", "max-errors"]);
});
