import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { compileSchemaSync, generateTypes } from "../../../entries/schema.ts";
import { XmlError } from "../../../mod.ts";
import { element, MANY, rootOf, schemaOf, sequence, typeErrors } from "./_support.js";

const OPTIONAL = 'minOccurs="0"';
const SCHEMA = schemaOf(`
  <x:simpleType name="class"><x:annotation><x:documentation>A */ b</x:documentation></x:annotation>
    <x:restriction base="x:token"><x:enumeration value="a"/><x:enumeration value='"b'/></x:restriction></x:simpleType>
  <x:simpleType name="Sizes"><x:list><x:simpleType><x:union memberTypes="x:int class"/></x:simpleType></x:list></x:simpleType>
  <x:complexType name="Root" abstract="true">${
  sequence(element("id", "long"))
}<x:attribute name="at" type="x:int"/></x:complexType>
  <x:complexType name="Circle"><x:complexContent><x:extension base="Root">
    ${
  sequence(element("radius", "double"), element("inner", "Circle", OPTIONAL))
}</x:extension></x:complexContent></x:complexType>
  <x:complexType name="Unused"/>
  <x:complexType name="Pay"><x:choice>${element("iban")}${
  sequence(element("card"), element("cvc", "int", OPTIONAL))
}</x:choice></x:complexType>
  ${
  rootOf(sequence(
    '<x:element name="the-kind" type="class"/>',
    element("sizes", "Sizes", MANY),
    element("shape", "Root", `${OPTIONAL} nillable="true"`),
    element("pay", "Pay", OPTIONAL),
    `<x:any namespace="urn:o" ${MANY}/>`,
  ))
}`);

Deno.test("the types accept the objects of the schema, and refuse others", () => {
  const circle = { "@xsi:type": "Circle", id: "1", radius: 1 };
  const right = [
    { "the-kind": '"b', sizes: [[1, "a"]], "{urn:o}x": ["y"] },
    { shape: { ...circle, inner: { id: "2", radius: 2 } } },
    { shape: null },
    { shape: { "@xsi:type": "Circle", "@at": 1, "#text": null } },
    { pay: { iban: "" } },
    { pay: { card: "", cvc: 1 } },
  ];
  const wrong = [
    { "the-kind": undefined },
    { "the-kind": "c" },
    { sizes: [1] },
    { other: 1 },
    { shape: { id: "1" } },
    { shape: { ...circle, id: 1 } },
    { pay: {} },
    { pay: { iban: "", card: "" } },
    { pay: { cvc: 1 } },
  ];
  const line = (fields) => `take(${JSON.stringify({ r: { "the-kind": "a", ...fields } })});\n`;
  const uses = `import type { Root } from "./types.ts";\ndeclare function take(root: Root): void;\n` +
    right.map(line).join("") + wrong.map((fields) => `// @ts-expect-error\n${line(fields)}`).join("");
  const types = generateTypes(SCHEMA);
  assertEquals(typeErrors({ "types.ts": types, "uses.ts": uses }), "");
  assertStringIncludes(types, '/** A *\\/ b */\nexport type Class = "a" | "\\"b";');
  assert(!types.includes("Unused"));
});

Deno.test("the options choose numbers, keys and roots", () => {
  const types = generateTypes(SCHEMA, { numbers: true, attributePrefix: "_" });
  assertStringIncludes(types, "  _at?: number;\n  id: number;\n");

  const main = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:a">
    <import schemaLocation="b.xsd"/><element name="a" type="int"/></schema>`;
  const resolve = () => '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="b" type="date"/></schema>';
  const schema = compileSchemaSync(main, { resolve });
  assertStringIncludes(generateTypes(schema), "Root = { a: number };");
  assertStringIncludes(generateTypes(schema, { roots: ["{urn:a}a", "b"] }), "Root = { a: number } | { b: string };");
  assertThrows(() => generateTypes(schema, { roots: ["c"] }), XmlError);
  assertThrows(() => generateTypes({}), XmlError);
  for (const options of [{ roots: "a" }, { attributePrefix: null }, { textKey: 1 }]) {
    assertThrows(() => generateTypes(schema, options), XmlError, Object.keys(options)[0]);
  }
});

Deno.test("the types hold for empty derived types, enumerations of unions, and nil with any keys", () => {
  const schema = schemaOf(`
    <x:complexType name="Base"/>
    <x:complexType name="Marker"><x:complexContent><x:extension base="Base"/></x:complexContent></x:complexType>
    <x:complexType name="Price"><x:simpleContent><x:extension base="x:int"><x:attribute name="unit"/></x:extension>
      </x:simpleContent></x:complexType>
    <x:complexType name="Box">${sequence(element("n", "int"))}<x:attribute name="unit"/></x:complexType>
    <x:simpleType name="Size"><x:restriction><x:simpleType><x:union memberTypes="x:int x:token"/></x:simpleType>
      <x:enumeration value="1"/><x:enumeration value=" big "/></x:restriction></x:simpleType>
    ${element("base", "Base")}${element("size", "Size")}
    ${element("price", "Price", 'nillable="true"')}${element("box", "Box", 'nillable="true"')}`);
  const files = {};
  for (const [i, [attributePrefix, textKey]] of [["@", "#text"], ["_", "_text"], ["", "value"]].entries()) {
    const line = (value) => `take(${JSON.stringify(value)});\n`;
    const typed = (name) => ({ base: { [attributePrefix + "xsi:type"]: name } });
    const nil = { [attributePrefix + "unit"]: "kg", [textKey]: null };
    const right = [{ base: {} }, typed("Base"), typed("Marker"), { size: 1 }, { size: "big" }, { price: nil }, {
      box: nil,
    }];
    const wrong = [typed("Other"), { base: { a: 1 } }, { base: "a" }, { size: 2 }, { size: "small" }, { box: {} }];
    files[`${i}.ts`] = generateTypes(schema, { attributePrefix, textKey }) +
      "declare function take(root: Root): void;\n" +
      right.map(line).join("") + wrong.map((value) => `// @ts-expect-error\n${line(value)}`).join("");
  }
  assertEquals(typeErrors(files), "");
});
