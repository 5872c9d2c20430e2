import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { Document, Node, serialize } from "../../entries/dom.ts";
import { assertFails, names, rootOf, SHOP, w3c, web } from "./_support.js";

Deno.test("each type of node has its type, name and value", () => {
  const document = Document.createDocument();
  const nodes = [
    document.createElement("e"),
    document.createAttribute("a"),
    document.createTextNode("t"),
    document.createCDATASection("c"),
    document.createEntityReference("r"),
    document.createEntity("n"),
    document.createProcessingInstruction("p", "d"),
    document.createComment("m"),
    document,
    document.createDocumentType("y"),
    document.createDocumentFragment(),
    document.createNotation("o"),
    document.createXMLDecl("1.0", null, null),
  ];
  assertEquals(nodes.map((node) => node.nodeType), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]);
  assertEquals(
    names(nodes).join(" "),
    "e a #text #cdata-section r n p #comment #document y #document-fragment o #xmldecl",
  );
  const values = [null, "", "t", "c", null, null, "d", "m", null, null, null, null, null];
  assertEquals(nodes.map((node) => node.nodeValue), values);
  for (const node of nodes) {
    assert(node instanceof Node && node.isEqualNode(node.cloneNode(true)), node.nodeName);
    assertStrictEquals(node.ownerDocument, node === document ? null : document);
    assertEquals([node.parentNode, node.firstChild, node.childNodes.length, node.hasChildNodes()], [
      null,
      null,
      0,
      false,
    ]);
  }
  assertEquals([Node.COMMENT_NODE, document.COMMENT_NODE, nodes[2].DOCUMENT_POSITION_CONTAINS], [8, 8, 8]);
});

Deno.test("links are read-only, and a lone text keeps its identity", () => {
  const root = rootOf("<a>text</a>");
  assert(root.hasChildNodes());
  assertStrictEquals(root.lastChild, root.firstChild);
  assertStrictEquals(root.firstChild.parentNode, root);
  assertStrictEquals(root.childNodes[0], root.firstChild);
  assertThrows(() => root.firstChild = null, TypeError);
});

Deno.test("insertBefore, replaceChild and removeChild move nodes", () => {
  const root = rootOf("<r><a/><b/><c/></r>");
  const [a, b, c] = root.childNodes;
  assertStrictEquals(root.insertBefore(c, a), c);
  root.insertBefore(b, b);
  assertEquals(names(root.childNodes), ["c", "a", "b"]);
  assertStrictEquals(root.replaceChild(a, c), c);
  root.replaceChild(b, b);
  assertEquals(names(root.childNodes), ["a", "b"]);
  assertStrictEquals(root.removeChild(a), a);
  assertEquals([a.parentNode, a.nextSibling, b.previousSibling], [null, null, null]);
  const fragment = root.ownerDocument.createDocumentFragment();
  fragment.append(a, c);
  root.insertBefore(fragment, b);
  assertEquals([names(root.childNodes), fragment.firstChild], [["a", "c", "b"], null]);
});

Deno.test("the browsers' methods take nodes and strings, also the neighbours of the place", () => {
  const root = rootOf("<r><a/><b/><c/></r>");
  const [a, b, c] = root.children;
  b.before(c, "<1>");
  assertEquals(root.innerHTML, "<a/><c/>&lt;1&gt;<b/>");
  a.after(b, c, b);
  assertEquals(root.innerHTML, "<a/><c/><b/>&lt;1&gt;");
  c.replaceWith("x", c, b);
  root.prepend(b, a);
  root.append(2);
  assertEquals(root.innerHTML, "<b/><a/>x<c/>&lt;1&gt;2");
  a.remove();
  a.remove();
  a.before("lost");
  root.replaceChildren(c, a);
  assertEquals(root.innerHTML, "<c/><a/>");
  assertEquals([root.contains(a), root.contains(b), root.contains(null), b.isConnected], [true, false, false, false]);
  assertStrictEquals(a.getRootNode(), root.ownerDocument);
});

Deno.test("a failed mutation leaves the tree as it was", () => {
  const document = w3c("<!DOCTYPE r><r><a><b/></a>text</r>");
  const root = document.documentElement, a = root.firstChild, b = a.firstChild;
  const fragment = document.createDocumentFragment();
  fragment.append(document.createComment("c"), document.createElement("second"));
  const before = serialize(document);
  assertEquals(assertFails("HierarchyRequest", () => b.appendChild(root)).code, 3);
  assertFails("HierarchyRequest", () => a.append(b, a));
  assertFails("HierarchyRequest", () => root.lastChild.appendChild(b));
  assertFails("HierarchyRequest", () => document.appendChild(fragment));
  assertFails("HierarchyRequest", () => document.appendChild(root.lastChild));
  assertFails("HierarchyRequest", () => document.appendChild(document.createDocumentType("x")));
  assertFails("HierarchyRequest", () => root.appendChild(document.doctype));
  assertFails("HierarchyRequest", () => root.appendChild(document.createAttribute("x")));
  assertFails("NotFound", () => root.insertBefore(a, b));
  assertFails("NotFound", () => root.replaceChild(a, b));
  assertFails("NotFound", () => root.removeChild(b));
  assertFails("WrongDocument", () => root.append(b, w3c("<x/>").documentElement));
  assertThrows(() => root.appendChild(null), TypeError);
  assertThrows(() => root.appendChild({ nodeType: 1 }), TypeError);
  assertEquals([serialize(document), fragment.childNodes.length], [before, 2]);
});

Deno.test("the web dialect adopts on insertion, and keeps the doctype first", () => {
  const document = web("<r/>"), other = web("<x a='1'><y/></x>");
  const attribute = other.documentElement.getAttributeNode("a");
  const moved = document.documentElement.appendChild(other.documentElement);
  for (const node of [moved, moved.firstChild, attribute]) assertStrictEquals(node.ownerDocument, document);
  assertEquals(other.documentElement, null);
  assertFails("HierarchyRequest", () => document.appendChild(document.createDocumentType("r")));
  document.replaceChild(document.createElement("s"), document.documentElement);
  assertEquals(serialize(document), "<s/>");
});

Deno.test("without strictErrorChecking, only the tree is guarded", () => {
  const document = web("<r><a/></r>"), root = document.documentElement;
  document.strictErrorChecking = false;
  assertEquals(document.appendChild(document.createElement("1 2")).nodeName, "1 2");
  assertEquals(document.createElementNS(null, "p:a").prefix, "p");
  assertFails("HierarchyRequest", () => root.firstChild.appendChild(root));
  assertFails("HierarchyRequest", () => root.appendChild(document));
  assertFails("HierarchyRequest", () => document.createTextNode("").appendChild(root));
  assertFails("NotFound", () => root.removeChild(root));
});

Deno.test("textContent joins the text, and the dialect decides on ignorable white space", () => {
  assertEquals(rootOf("<a>1<!--c--><?p d?><b>2<![CDATA[3]]></b><c>4</c></a>").textContent, "1234");
  assertEquals(web(SHOP).documentElement.textContent, "\n  very good Tea\n  Iced Tea to go\n");
  assertEquals(w3c(SHOP).documentElement.textContent, "very good TeaIced Tea to go");
  const root = rootOf("<a><b/>x</a>"), b = root.firstChild;
  root.textContent = "<&>";
  assertEquals([root.outerHTML, b.parentNode], ["<a>&lt;&amp;&gt;</a>", null]);
  const list = root.childNodes;
  root.textContent = "y";
  assertEquals([list.length, list[0].data], [1, "y"]);
  root.textContent = null;
  root.ownerDocument.textContent = "ignored";
  assertEquals([list.length, root.ownerDocument.textContent, root.isConnected], [0, null, true]);
});

Deno.test("normalize joins text, also in attributes, and leaves CDATA", () => {
  const root = rootOf("<a k='1'>x<![CDATA[y]]><b/></a>");
  root.prepend("", "v", "w");
  root.lastChild.append("", "");
  root.attributes[0].appendChild(root.ownerDocument.createTextNode("2"));
  root.normalize();
  assertEquals([...root.childNodes].map((node) => node.nodeValue), ["vwx", "y", null]);
  assertEquals([root.lastChild.firstChild, root.attributes[0].childNodes.length, root.getAttribute("k")], [
    null,
    1,
    "12",
  ]);
});

Deno.test("a clone is independent", () => {
  const document = web("<?xml version='1.1'?>" + SHOP), item = document.querySelector("item");
  const shallow = item.cloneNode(), deep = item.cloneNode(true);
  assertEquals([shallow.firstChild, shallow.getAttributeNode("size").specified], [null, false]);
  deep.setAttribute("code", "z");
  deep.lastChild.data = "!";
  assertEquals([item.getAttribute("code"), item.textContent, deep.textContent], ["a", "very good Tea", "very good!"]);
  assertEquals(item.getAttributeNode("size").cloneNode().specified, true);
  const copy = document.cloneNode(true);
  assertEquals(serialize(copy), serialize(document));
  assertStrictEquals(copy.getElementById("b").ownerDocument, copy);
  assertEquals(copy.createEntityReference("rich").textContent, "very good Tea");
});

Deno.test("isEqualNode disregards only the order of attributes", () => {
  const equal = (a, b) => web(a).isEqualNode(web(b));
  assert(equal("<a x='1' y='2'>t<b/></a>", "<a y='2' x='1'>t<b></b></a>"));
  assert(equal(SHOP, SHOP));
  const all = ["<a/>", "<b/>", "<a x='1'/>", "<a x='2'/>", "<a y='1'/>", "<a>t</a>", "<a><![CDATA[t]]></a>"];
  all.push("<a><b/><b/></a>", "<a><b><b/></b></a>", "<a><b/></a>", "<!DOCTYPE a><a/>", "<!DOCTYPE a [ ]><a/>");
  for (const a of all) for (const b of all) assertEquals(equal(a, b), a === b, a + b);
  assert(!web("<a/>").isEqualNode(null));
});

Deno.test("compareDocumentPosition", () => {
  const root = rootOf("<r x='1' y='2'><a><b/></a><c/></r>");
  const [a, c] = root.children, b = a.firstChild, [x, y] = root.attributes;
  const pairs = [[a, a], [a, c], [c, b], [root, b], [b, root], [root, x], [x, a], [x, y], [y, x]];
  assertEquals(pairs.map(([from, to]) => from.compareDocumentPosition(to)), [0, 4, 2, 20, 10, 20, 4, 36, 34]);
  c.remove();
  assertEquals([a.compareDocumentPosition(c), c.compareDocumentPosition(a)].sort(), [35, 37]);
  assertEquals(b.compareDocumentPosition(c), a.compareDocumentPosition(c));
});

Deno.test("namespace look-ups", () => {
  const root = rootOf("<r xmlns='urn:d' xmlns:p='urn:1' xmlns:q='urn:1'><a xmlns='' xmlns:p='urn:2' k=''>t</a></r>");
  const a = root.firstChild;
  for (const node of [a, a.firstChild, a.getAttributeNode("k")]) {
    assertEquals([null, "p", "q", "z"].map((prefix) => node.lookupNamespaceURI(prefix)), [
      null,
      "urn:2",
      "urn:1",
      null,
    ]);
    assertEquals(["urn:1", "urn:2", "urn:d", null].map((uri) => node.lookupPrefix(uri)), ["q", "p", null, null]);
    assertEquals([node.isDefaultNamespace(""), node.isDefaultNamespace("urn:d")], [true, false]);
  }
  assert(root.ownerDocument.isDefaultNamespace("urn:d"));
  assertEquals(a.lookupNamespaceURI("xml"), "http://www.w3.org/XML/1998/namespace");
});

Deno.test("baseURI follows xml:base and external entities", () => {
  const text =
    "<!DOCTYPE r [<!ENTITY e SYSTEM 'parts/e.xml'>]><r><a xml:base='x/'><b xml:base='../y/z'>t</b>&e;</a></r>";
  const options = { baseUrl: "https://example.org/d/doc.xml", resolve: () => "<c/>" };
  for (const entityReferences of [false, true]) {
    const document = w3c(text, { ...options, entityReferences });
    assertEquals(
      [...document.getElementsByTagName("*")].map((element) => element.baseURI.replace("https://example.org/d/", "")),
      ["doc.xml", "x/", "y/z", "parts/e.xml"],
    );
    assertEquals(document.querySelector("b").firstChild.baseURI, null);
  }
  assertEquals(web(text, options).querySelector("b").firstChild.baseURI, "https://example.org/d/y/z");
  assertEquals(rootOf("<a xml:base='relative'/>").baseURI, null);
});

Deno.test("the console shows a node in short", () => {
  assertEquals(Deno.inspect(rootOf("<a>t<b/></a>").childNodes), '[ [Text #text "t"], [Element b] ]');
});

Deno.test("features", () => {
  const root = rootOf("<a/>");
  assertEquals([root.isSupported("xml", "3.0"), root.isSupported("Range", ""), root.isSupported("HTML")], [
    true,
    true,
    false,
  ]);
  assertStrictEquals(root.getFeature("+Core", null), root);
  assertEquals(root.getFeature("Core", "9.0"), null);
});

Deno.test("every method takes a tree that is 10,000 deep", () => {
  const depth = 10_000;
  const text = "<a xmlns:p='urn:p'>" + "<a>".repeat(depth - 2) + "<b id='x'>t</b>" + "</a>".repeat(depth - 1);
  for (const dialect of ["web", "w3c"]) {
    const document = web(text, { dialect }), root = document.documentElement, leaf = document.querySelector("a > b");
    const copy = web("<c/>", { dialect }).importNode(root, true);
    assert(copy.isEqualNode(root) && document.cloneNode(true).isEqualNode(document));
    assertEquals([root.textContent, leaf.lookupPrefix("urn:p"), leaf.baseURI], ["t", "p", null]);
    assertEquals([root.compareDocumentPosition(leaf), document.getElementsByTagName("a").length], [20, depth - 1]);
    assertStrictEquals(document.getElementById("x"), dialect === "web" ? leaf : null);
    assertStrictEquals(leaf.closest(":root"), root);
    document.normalizeDocument();
    assertEquals(serialize(document), text.replaceAll("'", '"'));
    copy.ownerDocument.adoptNode(root).release();
    assertStrictEquals(leaf.ownerDocument, copy.ownerDocument);
  }
});
