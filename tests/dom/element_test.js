import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { serialize } from "../../entries/dom.ts";
import { assertFails, names, rootOf, SHOP, w3c, web, XMLNS } from "./_support.js";

Deno.test("names, with and without namespaces", () => {
  const parts = (node) => [node.nodeName, node.prefix, node.localName, node.namespaceURI];
  assertEquals(parts(rootOf("<p:a xmlns:p='urn:p'/>")), ["p:a", "p", "a", "urn:p"]);
  assertEquals(parts(rootOf("<p:a/>", { namespaces: false })), ["p:a", null, "p:a", null]);
  assertEquals(parts(web("<r/>").createElement("a")), ["a", null, "a", null]);
  assertEquals(parts(w3c("<r/>").createElement("a")), ["a", null, null, null]);
  assertEquals(parts(web("<r/>").createElementNS("", "a")), ["a", null, "a", null]);
  const [first, second] = rootOf("<r><a xmlns='urn:1'/><a xmlns='urn:2'/></r>").children;
  first.prefix = "q";
  assertEquals([parts(first), parts(second)], [["q:a", "q", "a", "urn:1"], ["a", null, "a", "urn:2"]]);
  assertFails("Namespace", () => first.prefix = "xml");
  assertFails("InvalidCharacter", () => first.prefix = "1");
});

Deno.test("a missing attribute is null or empty, by dialect", () => {
  const values = ({ documentElement: root }) => [root.getAttribute("x"), root.getAttributeNS("u", "x"), root.id];
  assertEquals([values(web("<a/>")), values(w3c("<a/>"))], [[null, null, ""], ["", "", ""]]);
});

Deno.test("elements with like tags do not share values", () => {
  const elements = [...rootOf("<r><a x='1' y='2'/><a x='3' y='4'/><a y='5' x='6'/><a x=''/><a x='7'/></r>").children];
  elements[0].setAttribute("y", 9);
  elements[1].removeAttribute("x");
  elements[4].setAttribute("z", "8");
  assertEquals(
    elements.map((element) => element.outerHTML).join(""),
    '<a x="1" y="9"/><a y="4"/><a y="5" x="6"/><a x=""/><a x="7" z="8"/>',
  );
});

Deno.test("one name with ever new attributes", () => {
  const tags = Array.from({ length: 100 }, (_, i) => `<a k${i % 40}="${i}"/>`).join("");
  assertEquals(rootOf(`<r>${tags}</r>`).innerHTML, tags);
});

Deno.test("attributes by namespace", () => {
  for (const [parse, name] of [[web, "p:x"], [w3c, "q:x"]]) {
    const root = parse("<a xmlns:p='urn:p' p:x='1' x='2'/>").documentElement;
    assertEquals([root.getAttributeNS("urn:p", "x"), root.getAttributeNS("", "x")], ["1", "2"]);
    assert(root.hasAttributeNS(XMLNS, "p") && root.hasAttribute("p:x") && !root.hasAttributeNS("urn:q", "x"));
    root.setAttributeNS("urn:p", "q:x", "3");
    assertEquals([root.getAttributeNames(), root.getAttribute(name)], [["xmlns:p", name, "x"], "3"]);
    root.removeAttributeNS("urn:p", "x");
    root.removeAttributeNS("urn:p", "x");
    assertEquals(root.getAttributeNames(), ["xmlns:p", "x"]);
    assertFails("Namespace", () => root.setAttributeNS(null, "p:y", ""));
    assertFails("Namespace", () => root.setAttributeNS("urn:p", "xmlns", ""));
    assertFails("InvalidCharacter", () => root.setAttribute("a b", ""));
  }
});

Deno.test("attribute nodes pass between elements", () => {
  const document = w3c("<r><a x='1'/><b x='2'/></r>");
  const [a, b] = document.documentElement.children;
  const x = a.getAttributeNode("x"), old = b.getAttributeNodeNS(null, "x");
  assertStrictEquals(x.ownerElement, a);
  assertFails("InUseAttribute", () => b.setAttributeNode(x));
  assertFails("NotFound", () => b.removeAttributeNode(x));
  assertFails("WrongDocument", () => b.setAttributeNode(w3c("<z/>").createAttribute("z")));
  assertStrictEquals(b.setAttributeNodeNS(a.removeAttributeNode(x)), old);
  assertEquals([old.ownerElement, a.hasAttributes(), b.getAttribute("x")], [null, false, "1"]);
  b.setAttribute("x", "3");
  assertEquals(x.value, "3");
});

Deno.test("defaults come with new elements, and return when removed", () => {
  const document = web(SHOP), item = document.getElementById("b");
  const removed = item.attributes.removeNamedItem("size");
  assertEquals([removed.value, item.getAttribute("size"), item.getAttributeNode("size").specified], ["s", "m", false]);
  item.setAttribute("size", "m");
  assert(item.getAttributeNode("size").specified);
  assertEquals(document.createElement("item").getAttribute("size"), "m");
  document.doctype.remove();
  assert(!document.createElement("item").hasAttributes());
});

Deno.test("a default may declare the prefix of another", () => {
  const document = web("<!DOCTYPE r [<!ATTLIST a p:x CDATA '1' xmlns:p CDATA 'urn:p' xml:lang CDATA 'en'>]><r/>");
  assertEquals(
    [...document.createElementNS(null, "a").attributes].map((attribute) => attribute.namespaceURI),
    ["urn:p", XMLNS, "http://www.w3.org/XML/1998/namespace"],
  );
});

Deno.test("element children", () => {
  const root = rootOf("<r>1<a/>2<!--c--><b>t</b>3</r>");
  const a = root.firstElementChild, b = root.lastElementChild;
  assertEquals(names([a, b, a.nextElementSibling, b.previousElementSibling, a.parentElement]), [
    "a",
    "b",
    "b",
    "a",
    "r",
  ]);
  assertEquals([root.childElementCount, b.firstElementChild, b.nextElementSibling, root.parentElement], [
    2,
    null,
    null,
    null,
  ]);
});

Deno.test("searching by name and by selector", () => {
  const document = web("<r xmlns:p='urn:p'><a class='k'><p:a/></a><p:b/></r>"), root = document.documentElement;
  assertEquals(names(document.getElementsByTagName("*")), ["r", "a", "p:a", "p:b"]);
  assertEquals(names(root.getElementsByTagName("p:a")), ["p:a"]);
  assertEquals(names(root.getElementsByTagNameNS("*", "a")), ["a", "p:a"]);
  assertEquals(names(root.getElementsByTagNameNS("urn:p", "*")), ["p:a", "p:b"]);
  assertEquals(names(root.getElementsByTagNameNS("", "*")), ["a"]);
  const found = root.querySelectorAll(":scope > *");
  assertStrictEquals(document.querySelector("a a").closest(".k"), found[0]);
  assert(found[0].matches("r > a") && found[0].className === "k");
  found[0].remove();
  assertEquals([names(found), root.querySelector("a"), root.querySelector("r")], [["a", "p:b"], null, null]);
  assertFails("Syntax", () => root.querySelector("a["));
});

Deno.test("innerHTML and outerHTML parse with the namespaces and entities in scope", () => {
  const document = web("<!DOCTYPE r [<!ENTITY e 'E'>]><r xmlns='urn:d' xmlns:p='u&amp;\"'><a/></r>");
  const root = document.documentElement;
  root.firstChild.innerHTML = "&e;<p:b/><c/><!--x-->";
  assertEquals([...root.firstChild.childNodes].map((node) => node.namespaceURI ?? node.data), [
    "E",
    'u&"',
    "urn:d",
    "x",
  ]);
  root.firstChild.outerHTML = "t<z/>";
  assertEquals(root.innerHTML, 't<z xmlns="urn:d"/>');
  const before = serialize(document);
  for (const bad of ["<a>", "</r>", "<q:a/>", "&none;", "</_fragment><_fragment>", "<!DOCTYPE a>"]) {
    assertFails("Syntax", () => root.innerHTML = bad);
  }
  assertFails("NoModificationAllowed", () => root.outerHTML = "<x/>");
  assertEquals(serialize(document), before);
  root.innerHTML = "just text";
  assertEquals(root.firstChild.data, "just text");
  root.innerHTML = "";
  assertEquals(root.firstChild, null);
});

Deno.test("innerHTML knows the entities that the parse knew", () => {
  const page = rootOf('<!DOCTYPE p PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd"><p/>');
  page.innerHTML = "a&nbsp;b";
  assertEquals(page.textContent, "a\u00a0b");
  const root = rootOf('<!DOCTYPE a SYSTEM "s" [<!ENTITY k "K&unread;">]><a><b c="&unread;"/>&unread;</a>');
  root.innerHTML += "&k;";
  assertEquals(root.innerHTML, '<b c="&unread;"/>&unread;K&unread;');
  const entity = root.ownerDocument.doctype.entities.getNamedItem("k");
  assertEquals([...entity.childNodes].map(({ nodeName }) => nodeName), ["#text", "unread"]);
});
