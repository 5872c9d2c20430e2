import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { serialize } from "../../entries/dom.ts";
import { assertFails, names, rootOf, SHOP, w3c, web } from "./_support.js";

Deno.test("an attribute's children spell its value", () => {
  const root = rootOf("<a x='one'/>"), document = root.ownerDocument, x = root.attributes[0];
  x.appendChild(document.createTextNode(" two"));
  x.firstChild.data = "1";
  assertEquals([x.value, root.getAttribute("x"), x.parentNode], ["1 two", "1 two", null]);
  assertFails("HierarchyRequest", () => x.appendChild(document.createElement("e")));
  assertFails("HierarchyRequest", () => x.appendChild(document.createCDATASection("e")));
  x.nodeValue = "&amp;";
  assertEquals([x.childNodes.length, x.textContent, root.outerHTML], [1, "&amp;", '<a x="&amp;amp;"/>']);
});

Deno.test("with entityReferences, a value keeps its references as children", () => {
  const note = web(SHOP, { entityReferences: true }).getElementById("a").getAttributeNode("note");
  assertEquals([note.value, names(note.childNodes)], ["Hot Tea!", ["#text", "name", "#text"]]);
  assertEquals(names(note.cloneNode().childNodes), ["#text", "name", "#text"]);
  const dtd = "<!DOCTYPE a [<!ENTITY e 'E'><!ENTITY n 'x&#10;y'>]>";
  const [x, y] = rootOf(dtd + "<a x='&lt;&#x41;\t&e;' y='&n;'/>", { entityReferences: true }).attributes;
  assertEquals([x.value, names(x.childNodes), y.value], ["<A E", ["#text", "e"], "x y"]);
});

Deno.test("a skipped reference is written back until the value changes", () => {
  const text = '<!DOCTYPE r SYSTEM "r.dtd"><r><a x="&amp;&e;"/><a x="&amp;e;"/></r>';
  const document = web(text), a = document.querySelector("a");
  assertEquals([a.getAttribute("x"), serialize(document), serialize(document.cloneNode(true))], ["&&e;", text, text]);
  assertEquals([a.attributes[0].value, serialize(document.cloneNode(true))], ["&&e;", text]);
  a.setAttribute("x", "&e;");
  assertEquals(a.outerHTML, '<a x="&amp;e;"/>');
});

Deno.test("types come from the DTD", () => {
  const item = w3c(SHOP).getElementById("a");
  item.setAttribute("other", "");
  const types = [...item.attributes].map(({ name, isId, schemaTypeInfo }) => [name, isId, schemaTypeInfo.typeName]);
  assertEquals(types, [["code", true, "ID"], ["note", false, "CDATA"], ["size", false, "ENUMERATION"], [
    "other",
    false,
    null,
  ]]);
  const type = item.attributes[0].schemaTypeInfo;
  assertEquals([type.typeNamespace, type.isDerivedFrom(null, "CDATA", 0)], ["http://www.w3.org/TR/REC-xml", false]);
  assertEquals([item.schemaTypeInfo.typeName, item.schemaTypeInfo.typeNamespace], [null, null]);
});

Deno.test("the map of attributes is live", () => {
  const root = rootOf("<a xmlns:p='urn:p' p:x='1'/>"), map = root.attributes;
  assertStrictEquals(root.attributes, map);
  root.setAttribute("y", "2");
  assertEquals([map.length, map[2].name, map.item(3), map[3], map.getNamedItem("z")], [3, "y", null, undefined, null]);
  assertEquals([map.y.value, map["p:x"].value, map.z], ["2", "1", undefined]);
  assertEquals(map.setNamedItem(root.ownerDocument.createAttribute("y")).value, "2");
  assertEquals(map.setNamedItemNS(root.ownerDocument.createAttributeNS("urn:p", "q:x")).name, "p:x");
  map.getNamedItemNS("urn:p", "x").prefix = "r";
  assertEquals(map.removeNamedItemNS("urn:p", "x").name, "r:x");
  assertFails("NotFound", () => map.removeNamedItem("none"));
  assertFails("HierarchyRequest", () => map.setNamedItem(root));
  assertEquals(names(map), ["xmlns:p", "y"]);
  assert(map.getNamedItem("y").specified);
});
