import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { XmlError } from "../../entries/_core.ts";
import { Document, serialize } from "../../entries/dom.ts";
import { utf8 } from "../support/chunks.js";
import { assertFails, names, SHOP, w3c, web } from "./_support.js";

Deno.test("a doctype has its ids, subset, entities and notations", () => {
  const { name, publicId, systemId, internalSubset, entities, notations } = w3c(SHOP).doctype;
  assertEquals([name, publicId, systemId, internalSubset], ["shop", null, null, /\[([^]*)\]/.exec(SHOP)[1]]);
  assertEquals([names(entities), names(notations)], [["name", "rich", "logo"], ["png"]]);
  const logo = entities.getNamedItem("logo");
  assertEquals([logo.publicId, logo.systemId, logo.notationName, logo.firstChild], [null, "logo.png", "png", null]);
  assertEquals([notations[0].publicId, notations[0].systemId], ["PNG", "viewer"]);
  assertEquals([web(SHOP).doctype.publicId, web("<!DOCTYPE a PUBLIC 'p' 's'><a/>").doctype.systemId], ["", "s"]);
});

Deno.test("an entity has its content, whether or not it is used", () => {
  assertEquals(web(SHOP).doctype.entities[1].lastChild.nodeName, "name");
  const rich = web(SHOP).doctype.entities[1];
  assertEquals([rich.childNodes.length, names(rich.childNodes)], [4, ["#text", "b", "#text", "name"]]);
  assertEquals([rich.textContent, rich.cloneNode(true).textContent], ["very good Tea", "very good Tea"]);
  const { entities } =
    web("<!DOCTYPE a [<!ENTITY bad '<b>'><!ENTITY p '<p:b/>'><!ENTITY lt '&#38;#60;'>]><a/>").doctype;
  assertEquals([...entities].map((entity) => entity.firstChild?.nodeName), [undefined, "p:b", "#text"]);
});

Deno.test("the limits hold for the content of an unused entity", () => {
  const levels = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");
  const document = web(`<!DOCTYPE a [<!ENTITY e0 "ha">${levels}]><a/>`, { limits: { amplificationFloor: 10_000 } });
  assertEquals(assertThrows(() => document.createEntityReference("e12"), XmlError).kind, "limit");
});

Deno.test("an external entity that was read has its content and declaration", () => {
  const resolve = () => utf8("<?xml version='1.0' encoding='utf-8'?>1<b/>2");
  const document = web("<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'><!ENTITY i '(&e;)'>]><a>0&e;&e;3</a>", { resolve });
  assertEquals([...document.documentElement.childNodes].map((node) => node.data ?? "b"), ["01", "b", "21", "b", "23"]);
  for (const { doctype } of [document, document.cloneNode(true)]) {
    const { textContent, xmlVersion, xmlEncoding, inputEncoding } = doctype.entities[0];
    assertEquals([textContent, xmlVersion, xmlEncoding, inputEncoding], ["12", "1.0", "utf-8", "UTF-8"]);
  }
  assertEquals(document.doctype.entities[1].textContent, "(12)");
  document.querySelector("b").setAttribute("is", "writable");
});

Deno.test("entity content and a parsed doctype are read-only", () => {
  const document = w3c(SHOP, { entityReferences: true }), { entities, notations } = document.doctype;
  const parsed = document.getElementById("a").firstChild;
  for (const holder of [parsed, parsed.cloneNode(false), document.createEntityReference("rich"), entities[1]]) {
    const b = holder.childNodes[1];
    const changes = [
      () => holder.appendChild(document.createComment("")),
      () => holder.textContent = "",
      () => b.remove(),
      () => b.setAttribute("x", ""),
      () => b.firstChild.appendData("x"),
      () => holder.firstChild.splitText(1),
      () => document.documentElement.appendChild(b),
      () => document.adoptNode(b),
      () => document.renameNode(b, null, "c"),
    ];
    for (const change of changes) assertEquals(assertFails("NoModificationAllowed", change).code, 7);
    assertEquals(holder.textContent, "very good Tea");
    b.cloneNode(true).firstChild.appendData("a copy is writable");
  }
  assertFails("NoModificationAllowed", () => entities.removeNamedItem("rich"));
  assertFails("NoModificationAllowed", () => notations.setNamedItem(document.createNotation("n")));
  parsed.remove();
  assertEquals(document.getElementById("a").firstChild, null);
});

Deno.test("a created doctype takes entities and notations, and is written with them", () => {
  const document = Document.createDocument();
  const doctype = document.appendChild(document.createDocumentType("a"));
  const entity = document.createEntity("e");
  entity.appendChild(document.createElement("b")).append('"1" < 2%');
  assertEquals(doctype.entities.setNamedItem(entity), null);
  doctype.notations.setNamedItem(document.createNotation("n", null, "viewer"));
  assertFails("HierarchyRequest", () => doctype.notations.setNamedItem(entity));
  document.appendChild(document.createElement("a")).append(document.createEntityReference("e"));
  const again = web(serialize(document.cloneNode(true)), { entityReferences: true });
  assert(again.documentElement.isEqualNode(document.documentElement));
  assertEquals([again.documentElement.textContent, names(again.doctype.notations)], ['"1" < 2%', ["n"]]);
  assertStrictEquals(doctype.entities.removeNamedItem("e"), entity);
  assertEquals(document.createEntityReference("e").firstChild, null);
});
