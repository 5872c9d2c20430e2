import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { parseObject, parseObjectSync, selectObjects, XmlError } from "../../../mod.ts";
import { assertBound, element, MANY, rootOf, schemaOf, sequence, XSI } from "./_support.js";

const simple = (name, body) => `<x:simpleType name="${name}">${body}</x:simpleType>`;
const withAttribute = (name, base, attribute) =>
  `<x:complexType name="${name}"><x:simpleContent><x:extension base="${base}">${attribute}</x:extension>
  </x:simpleContent></x:complexType>`;

Deno.test("values have the kind of their type", () => {
  const types = simple("Ints", '<x:list itemType="x:int"/>') + simple("Size", '<x:union memberTypes="x:int x:token"/>');
  const cases = [
    ["boolean", " 1 ", true],
    ["unsignedByte", "+007", 7],
    ["int", "-0", 0],
    ["double", "-0", -0],
    ["double", "-INF", -Infinity],
    ["float", "NaN", NaN],
    ["float", "1e-7", 1e-7],
    ["decimal", " 1.50 ", "1.50"],
    ["long", "007", "007"],
    ["string", " a\n", " a\n"],
    ["token", " a\n b", "a b"],
    ["date", "2024-02-29", "2024-02-29"],
    ["Ints", " 1\n2", [1, 2]],
    ["Ints", "", []],
    ["Size", " 12", 12],
    ["Size", " XL", "XL"],
  ];
  for (const [type, text, value] of cases) {
    assertBound(schemaOf(types + element("r", type)), `<r>${text}</r>`, { r: value });
  }
});

Deno.test("with numbers, decimals are numbers unless that loses digits", () => {
  const schema = schemaOf(rootOf(sequence(element("n", "decimal", MANY))));
  const xml = "<r><n>1.50</n><n>9007199254740992</n><n>0.1000000000000000000</n></r>";
  assertBound(schema, xml, { r: { n: [1.5, 2 ** 53, 0.1] } }, { numbers: true });
  const read = () => parseObjectSync("<r><n>1</n>\n<n>9007199254740993</n></r>", { schema, numbers: true });
  const { code, line, details } = assertThrows(read, XmlError);
  assertEquals([code, line, details.path], ["number-inexact", 2, "/r/n[2]"]);
});

Deno.test("the form depends on the schema, not on the document", () => {
  const schema = schemaOf(
    withAttribute("Amount", "x:int", '<x:attribute name="unit"/>') + '<x:complexType name="Empty"/>' +
      rootOf(
        sequence(
          element("many", "string", MANY),
          element("absent", "string", MANY),
          element("twice"),
          element("amount", "Amount"),
          element("empty", "Empty"),
          element("twice", "string", 'minOccurs="0"'),
          element("__proto__", "int", 'default="5"'),
        ) + '<x:attribute name="on" type="x:boolean" default="1"/>',
      ),
  );
  const xml =
    `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd"> <many/> <twice/><amount>1</amount><empty/><__proto__/></r>`;
  const r = { "@on": true, many: [""], twice: [""], amount: { "#text": 1 }, empty: {}, ["__proto__"]: 5 };
  assertBound(schema, xml, { r });
});

Deno.test("names that clash or that a wildcard matched have their namespace", () => {
  const schema = schemaOf(
    element("a", "int") + rootOf(
      sequence(
        '<x:element ref="t:a"/>',
        element("a"),
        `<x:any namespace="##any" processContents="lax" ${MANY}/>`,
      ) + '<x:anyAttribute processContents="skip"/>',
    ),
    'targetNamespace="urn:t" xmlns:t="urn:t"',
  );
  const xml = `<p:r xmlns:p="urn:t" xmlns:o="urn:o" o:k="1" k="2"><p:a>1</p:a><a>2</a><a>3</a><o:b>4</o:b>
    <o:c n="5"><p:a>6</p:a></o:c></p:r>`;
  const r = {
    "@{urn:o}k": "1",
    "@k": "2",
    "{urn:t}a": [1],
    a: "2",
    "{}a": ["3"],
    "{urn:o}b": ["4"],
    "{urn:o}c": [{ "@n": "5", "{urn:t}a": [6] }],
  };
  assertEquals(
    assertBound(schema, xml, { r }),
    '<t:r xmlns:t="urn:t" xmlns:ns1="urn:o" ns1:k="1" k="2"><t:a>1</t:a><a>2</a><a>3</a><ns1:b>4</ns1:b>' +
      '<ns1:c n="5"><t:a>6</t:a></ns1:c></t:r>',
  );
});

Deno.test("a name that is declared with its namespace in the key is an array if a wildcard can match it too", () => {
  const schema = schemaOf(
    element("a", "int") + rootOf(sequence('<x:element ref="t:a"/>', element("a"), '<x:any minOccurs="0"/>')),
    'targetNamespace="urn:t" xmlns:t="urn:t"',
  );
  assertBound(schema, '<t:r xmlns:t="urn:t"><t:a>1</t:a><a/><t:a>2</t:a></t:r>', { r: { "{urn:t}a": [1, 2], a: "" } });
});

Deno.test("xsi:type, xsi:nil and substitution groups", () => {
  const schema = schemaOf(
    withAttribute("Amount", "x:decimal", '<x:attribute name="unit"/>') + element("head", "decimal", 'abstract="1"') +
      element("member", "int", 'substitutionGroup="head"') +
      rootOf(sequence(element("v", "decimal", `nillable="1" ${MANY}`), '<x:element ref="head"/>')),
  );
  const xml = `<r ${XSI} xmlns:s="http://www.w3.org/2001/XMLSchema"><v xsi:nil="false">1</v><v xsi:nil="true"/>
    <v xsi:type="s:int">2</v><v xsi:type="Amount" unit="m" xsi:nil="1"/><member>3</member></r>`;
  const v = [
    "1",
    null,
    { "@xsi:type": "{http://www.w3.org/2001/XMLSchema}int", "#text": 2 },
    { "@xsi:type": "Amount", "@unit": "m", "#text": null },
  ];
  assertBound(schema, xml, { r: { v, member: 3 } });
});

Deno.test("a QName keeps its meaning, whichever prefix the document chose", () => {
  const schema = schemaOf(
    rootOf(sequence(element("q", "x:QName", MANY))),
    'targetNamespace="urn:t" elementFormDefault="qualified" xmlns:k="urn:known"',
  );
  const xml = '<t:r xmlns:t="urn:t" xmlns:a="urn:known" xmlns:b="urn:b"><t:q>a:x</t:q><t:q>b:y</t:q><t:q>z</t:q></t:r>';
  assertBound(schema, xml, { r: { q: ["k:x", "{urn:b}y", "z"] } });
  assertBound(schema, xml, { r: { q: ["k:x", "mine:y", "z"] } }, { prefixes: { mine: "urn:b", "": "urn:t" } });
});

Deno.test("order that the form cannot keep gives one warning, with its line", () => {
  const choice = `<x:choice ${MANY}>${element("a")}${element("b")}</x:choice>`;
  const schema = schemaOf(`<x:element name="r"><x:complexType mixed="true">${choice}</x:complexType></x:element>`);
  const read = (xml) => {
    const warnings = [];
    return [
      parseObjectSync(xml, { schema, onWarning: ({ code, line }) => warnings.push(`${code} ${line}`) }).r,
      warnings,
    ];
  };
  assertEquals(read("<r> <b/> <a/><a/></r>"), [{ b: [""], a: ["", ""] }, []]);
  assertEquals(read("\n<r>\n<a/><b/><a/><b/></r>"), [{ a: ["", ""], b: ["", ""] }, ["order-of-children 2"]]);
  assertEquals(read("<r>x<a/> <a/>y</r>"), [{ a: ["", ""], "#text": "xy" }, ["order-of-text 1"]]);
});

Deno.test("attributePrefix and textKey choose the keys, and a clash is an error", () => {
  const options = { attributePrefix: "", textKey: "value" };
  const schemaWith = (name) =>
    schemaOf(withAttribute("Amount", "x:int", `<x:attribute name="${name}"/>`) + element("r", "Amount"));
  assertBound(schemaWith("unit"), '<r unit="m">1</r>', { r: { unit: "m", value: 1 } }, options);
  const read = () => parseObjectSync('<r value="m">1</r>', { schema: schemaWith("value"), ...options });
  assertEquals(assertThrows(read, XmlError).code, "key-clash");
});

Deno.test("an invalid document is an error; with onInvalid its wrong values stay text", async () => {
  const schema = schemaOf(rootOf(sequence(element("n", "int"))));
  const xml = "<r><n>0x10</n><n>2</n><m>3</m></r>";
  assertEquals((await assertRejects(() => parseObject(xml, { schema }), XmlError)).code, "value-malformed");
  assertEquals(await parseObject(xml, { schema, onInvalid() {} }), { r: { n: ["0x10", 2], m: "3" } });
});

Deno.test("selectObjects gives typed matches by any path, and those before an error", async () => {
  const schema = schemaOf(
    `<x:complexType name="Node">${sequence(element("n", "int"), element("e", "Node", MANY))}</x:complexType>` +
      element("e", "Node"),
  );
  const filler = "<e><n>0</n></e>".repeat(500);
  const xml = `<e><n>1</n><e><n>2</n><e><n>3</n></e></e>${filler}<e><n>4</n></e></e>`;
  const numbers = async (path) =>
    (await selectObjects(xml, path, { schema }).toArray()).map(({ n }) => n).filter(Boolean);
  assertEquals(await numbers("e"), [1, 2, 3, 4]);
  assertEquals(await numbers("/e/e | e/e"), [2, 3, 4]);
  assertEquals(await numbers("/e/e[1]"), [2]);
  assertEquals(await numbers("e[n > 2]"), [3, 4]);
  assertEquals(await numbers("/e[e/n = 4]/e[not(e)]"), [4]);

  const seen = [];
  await assertRejects(async () => {
    for await (const n of selectObjects("<e><n>1</n><e><n>x</n></e></e>", "n", { schema })) seen.push(n);
  }, XmlError);
  assertEquals(seen, [1]);
});

Deno.test("with onInvalid, a list that repeats against the schema keeps its values apart", () => {
  const schema = schemaOf(rootOf(sequence(element("l", "x:NMTOKENS"))));
  const value = parseObjectSync("<r><l>a b</l><l>c</l><l>d</l></r>", { schema, onInvalid() {} });
  assertEquals(value, { r: { l: [["a", "b"], ["c"], ["d"]] } });
});

Deno.test("a declared key with its namespace is an array also when only a wildcard matches it", () => {
  const optional = (form) => element("a", "int", `form="${form}" minOccurs="0"`);
  const any = '<x:any namespace="urn:t" processContents="lax"/>';
  const schema = schemaOf(
    rootOf(sequence(any, optional("qualified"), optional("unqualified"))),
    'targetNamespace="urn:t"',
  );
  assertBound(schema, '<r xmlns="urn:t"><a>1</a></r>', { r: { "{urn:t}a": ["1"] } });
});
