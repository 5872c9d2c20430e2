import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { Document, serialize } from "../../entries/dom.ts";
import { utf8 } from "../support/chunks.js";
import { assertFails, names, SHOP, w3c, web, XMLNS } from "./_support.js";

Deno.test("a document knows its declaration and origin", () => {
  const facts = (each) => [each.xmlVersion, each.xmlEncoding, each.xmlStandalone, each.inputEncoding, each.documentURI];
  const document = web(utf8("<?xml version='1.1' encoding='utf-8' standalone='yes'?><a/>"), { baseUrl: "file:///a" });
  assertEquals(facts(document), ["1.1", "utf-8", true, "UTF-8", "file:///a"]);
  assertEquals(facts(document.cloneNode()), facts(document));
  assertEquals(names(document.childNodes), ["a"]);
  assertEquals(facts(Document.createDocument()), ["1.0", null, false, null, null]);
  document.xmlVersion = "1.0";
  document.xmlStandalone = false;
  assertEquals(serialize(document), "<a/>");
  assertFails("NotSupported", () => document.xmlVersion = "2.0");
});

Deno.test("an XMLDecl is the first child of a document or entity, and sets its declaration", () => {
  const document = web("<a/>"), declaration = document.createXMLDecl("1.1", "ISO-8859-1", true);
  assertFails("HierarchyRequest", () => document.appendChild(declaration));
  assertFails("HierarchyRequest", () => document.documentElement.appendChild(declaration));
  document.prepend(declaration);
  assertEquals([document.xmlVersion, document.xmlEncoding, document.xmlStandalone], ["1.1", "ISO-8859-1", true]);
  assertEquals(serialize(document), '<?xml version="1.1" encoding="ISO-8859-1" standalone="yes"?><a/>');
  assertFails("HierarchyRequest", () => document.prepend(document.createComment("")));
  assertFails("HierarchyRequest", () => document.prepend(declaration.cloneNode()));
  const entity = document.createEntity("e");
  entity.appendChild(declaration);
  assertEquals([entity.xmlVersion, entity.xmlEncoding, document.xmlVersion], ["1.1", "ISO-8859-1", "1.0"]);
  assertEquals(document.createXMLDecl("1.0", "", "no").standalone, false);
});

Deno.test("the factories check names", () => {
  for (const document of [web("<a/>"), w3c("<a/>")]) {
    for (const kind of ["Element", "Attribute", "EntityReference", "Entity", "Notation", "DocumentType"]) {
      assertEquals(assertFails("InvalidCharacter", () => document["create" + kind]("a b")).code, 5);
    }
    assertFails("InvalidCharacter", () => document.createProcessingInstruction("", ""));
    for (const [uri, name] of [[null, "p:a"], ["urn:x", "xml:a"], ["urn:x", "xmlns:a"], [XMLNS, "a"]]) {
      assertFails("Namespace", () => document.createElementNS(uri, name));
      assertFails("Namespace", () => document.createAttributeNS(uri, name));
    }
  }
  assertFails("InvalidCharacter", () => web("<a/>").createElementNS("urn:x", "a:b:c"));
  assertFails("Namespace", () => w3c("<a/>").createElementNS("urn:x", "a:b:c"));
  assertFails("InvalidCharacter", () => web("<a/>").createCDATASection("]]>"));
  assertFails("InvalidCharacter", () => web("<a/>").createProcessingInstruction("p", "?>"));
});

Deno.test("getElementById goes by the DTD, setIdAttribute and, on the web, the name id", () => {
  const text = "<!DOCTYPE r [<!ATTLIST a key ID #IMPLIED>]><r><a key='1'/><b id='2' key='3'/></r>";
  const found = (document) => ["1", "2", "3"].map((id) => document.getElementById(id)?.tagName ?? null);
  assertEquals(found(web(text)), ["a", "b", null]);
  const document = w3c(text), b = document.querySelector("b");
  assertEquals(found(document), ["a", null, null]);
  b.setIdAttribute("key", true);
  b.setIdAttributeNS(null, "id", true);
  assertEquals(found(document), ["a", "b", "b"]);
  b.setIdAttributeNode(b.getAttributeNode("key"), false);
  assertEquals(found(document), ["a", "b", null]);
  assertFails("NotFound", () => b.setIdAttribute("none", true));
});

Deno.test("getElementById follows mutations, and answers the first of several", () => {
  const document = web("<r><a id='x'/><b id='x'><c id='y'/></b></r>"), root = document.documentElement;
  const [a, b] = root.children, c = b.firstChild;
  const check = (x, y) =>
    [["x", x], ["y", y]].forEach(([id, node]) => assertStrictEquals(document.getElementById(id), node));
  check(a, c);
  root.append(a);
  check(b, c);
  b.remove();
  check(a, null);
  a.getAttributeNode("id").firstChild.data = "y";
  check(null, a);
  root.prepend(b);
  check(b, c);
  c.removeAttribute("id");
  root.id = "x";
  check(root, a);
  root.id = "z";
  b.id = "w";
  root.append(b);
  a.id = b.id = "x";
  check(a, null);
});

Deno.test("importNode copies, and by the recommendation swaps defaults and entity content", () => {
  const target = "<!DOCTYPE r [<!ATTLIST item new CDATA 'n'><!ENTITY name 'Coffee'>]><r/>";
  const source = w3c(SHOP, { entityReferences: true }), item = source.getElementById("a");
  const document = w3c(target), copy = document.importNode(item, true);
  assertStrictEquals(copy.ownerDocument, document);
  assertEquals([copy.getAttributeNames(), copy.getAttribute("note")], [["code", "note", "new"], "Hot Coffee!"]);
  assertEquals([copy.firstChild.nodeName, copy.textContent, item.textContent], ["rich", "", "very good Tea"]);
  assertEquals(document.importNode(source.getElementById("b"), true).textContent, "Iced Coffee to go");
  assertEquals(document.importNode(item).firstChild, null);
  assertFails("NotSupported", () => document.importNode(source));
  assertFails("NotSupported", () => document.importNode(source.doctype));

  const browser = web(target);
  browser.documentElement.append(browser.importNode(item, true));
  assertEquals(
    serialize(browser).split("]>")[1],
    '<r><item code="a" note="Hot Tea!" size="m">very <b>good</b> Tea</item></r>',
  );
});

Deno.test("adoptNode takes the node itself", () => {
  const source = w3c(SHOP), document = w3c("<r/>"), item = source.getElementById("a");
  const size = source.getElementById("b").getAttributeNode("size"), list = item.getElementsByTagName("b");
  assertEquals(list.length, 1);
  assertStrictEquals(document.adoptNode(item), item);
  assertStrictEquals(item.lastChild.ownerDocument, document);
  assertEquals([item.parentNode, item.hasAttribute("size"), source.getElementById("a")], [null, false, null]);
  item.append(document.createElement("b"));
  assertEquals(list.length, 2);
  assertEquals([document.adoptNode(size).ownerElement, source.getElementById("b").getAttribute("size")], [null, "m"]);
  assertFails("NotSupported", () => document.adoptNode(source));
  assertFails("NoModificationAllowed", () => document.adoptNode(source.doctype.entities[0]));
});

Deno.test("renameNode renames in place", () => {
  const document = w3c(SHOP), item = document.getElementById("a"), items = document.getElementsByTagName("item");
  assertEquals(items.length, 2);
  assertStrictEquals(document.renameNode(item, "urn:p", "p:thing"), item);
  assertEquals([item.localName, item.hasAttribute("size"), items.length, document.getElementById("a")], [
    "thing",
    false,
    1,
    null,
  ]);
  const size = document.renameNode(items[0].getAttributeNode("size"), null, "code");
  assertEquals(items[0].outerHTML, '<item code="s" size="m">Iced Tea to go</item>');
  assert(size.isId);
  assertFails("NotSupported", () => document.renameNode(item.firstChild, null, "x"));
  assertFails("WrongDocument", () => w3c("<a/>").renameNode(item, null, "x"));
  assertFails("Namespace", () => document.renameNode(item, null, "p:x"));
});
