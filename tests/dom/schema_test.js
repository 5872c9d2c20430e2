import { assert, assertEquals } from "@std/assert";
import { compileSchemaSync } from "../../entries/schema.ts";
import { select, TypeInfo } from "../../mod.ts";
import { assertFails, web } from "./_support.js";

const XSD = "http://www.w3.org/2001/XMLSchema";
const schema = compileSchemaSync(`<s:schema xmlns:s="${XSD}" xmlns="urn:shop" targetNamespace="urn:shop">
  <s:simpleType name="Code"><s:restriction base="s:ID"/></s:simpleType>
  <s:complexType name="Item"><s:simpleContent><s:extension base="s:int">
    <s:attribute name="code" type="Code"/><s:attribute name="size" type="s:token" default="m"/>
  </s:extension></s:simpleContent></s:complexType>
  <s:element name="shop"><s:complexType><s:sequence>
    <s:element name="item" type="Item" default="1" maxOccurs="unbounded"/>
    <s:element name="box" minOccurs="0"><s:complexType><s:sequence>
      <s:element name="item" type="s:date"/>
    </s:sequence></s:complexType></s:element>
  </s:sequence></s:complexType></s:element>
</s:schema>`);
const shop = (content) => `<s:shop xmlns:s="urn:shop">${content}</s:shop>`;
const typeOf = ({ schemaTypeInfo: { typeNamespace, typeName } }) => `{${typeNamespace}}${typeName}`;

function problemsOf(document, parameters) {
  const problems = [];
  document.domConfig.setParameter("error-handler", ({ message }) => problems.push(message));
  for (const entry of Object.entries(parameters)) document.domConfig.setParameter(...entry);
  document.normalizeDocument();
  return problems;
}

Deno.test("a parse with a schema gives nodes their types, defaults and ids", async () => {
  const text = shop('<item code="a">7</item><item/><box><item>2024-01-31</item></box>');
  const document = web(text, { schema }), item = document.getElementById("a");
  assertEquals([...document.cloneNode(true).querySelectorAll("*")].map(typeOf), [
    "{urn:shop}#anonymous",
    "{urn:shop}Item",
    "{urn:shop}Item",
    "{urn:shop}#anonymous",
    `{${XSD}}date`,
  ]);
  assertEquals([...item.attributes].map((node) => [typeOf(node), node.isId, node.specified]), [
    ["{urn:shop}Code", true, true],
    [`{${XSD}}token`, false, false],
  ]);
  assertEquals(item.nextSibling.textContent, "1");
  const { DERIVATION_EXTENSION: extension, DERIVATION_RESTRICTION: restriction } = TypeInfo;
  const derived = [extension, restriction, 0].map((method) => item.schemaTypeInfo.isDerivedFrom(XSD, "long", method));
  assertEquals(derived, [true, false, true]);
  assertEquals(typeOf(await select(text, "item", { schema }).first()), "{urn:shop}Item");
  assertEquals(typeOf(web(text).documentElement), "{null}null");
});

Deno.test("normalizeDocument validates by the parse's schema, and types what was added", () => {
  const document = web(shop("<item>7</item>"), { schema }), root = document.documentElement;
  root.insertAdjacentHTML("beforeend", '<item code="b"><!--c--></item>');
  assertEquals(document.getElementById("b"), null);
  assertEquals(problemsOf(document, { "validate-if-schema": true }), []);
  const added = document.getElementById("b");
  assertEquals([typeOf(added), added.outerHTML], ["{urn:shop}Item", '<item code="b" size="m"><!--c-->1</item>']);
  added.textContent = "many";
  const problems = problemsOf(document, {});
  assert(problems.length === 1 && problems[0].includes('"many"'), `${problems}`);
});

Deno.test("the parameters schema, schema-type and datatype-normalization", () => {
  const document = web(shop('<item size=" x  l"> 07 </item>')), item = document.querySelector("item");
  assertFails("TypeMismatch", () => document.domConfig.setParameter("schema", "shop.xsd"));
  assertEquals(problemsOf(document, { "validate": true, "schema-type": XSD }), ['Set the parameter "schema"']);
  assertEquals([problemsOf(document, { schema }), item.textContent], [[], " 07 "]);
  assertEquals(problemsOf(document, { "validate": false, "datatype-normalization": true }), []);
  assertEquals(item.outerHTML, '<item size="x l">07</item>');
  const byDtd = problemsOf(document, { "schema-type": "http://www.w3.org/TR/REC-xml" });
  assert(byDtd.length > 0 && /DTD|DOCTYPE/.test(byDtd[0]), `${byDtd}`);
});
