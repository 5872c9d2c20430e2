import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import {
  Comment,
  DocumentFragment,
  DOMImplementation,
  DOMParser,
  DOMTokenList,
  parseDocument,
  select,
  serialize,
  Text,
} from "../../mod.ts";
import { assertFails, names, rootOf, w3c, web } from "./_support.js";

const XHTML = "http://www.w3.org/1999/xhtml";

Deno.test("insertAdjacent… reaches the four positions", () => {
  const root = rootOf("<r xmlns:p='urn:p'><a>t</a></r>"), a = root.firstChild, document = root.ownerDocument;
  const b = document.createElement("b");
  assertStrictEquals(a.insertAdjacentElement("beforebegin", b), b);
  a.insertAdjacentText("AfterBegin", "<");
  a.insertAdjacentHTML("beforeend", "<p:c/>");
  a.insertAdjacentHTML("afterend", "u<d/>");
  assertEquals(root.outerHTML, '<r xmlns:p="urn:p"><b/><a>&lt;t<p:c/></a>u<d/></r>');
  assertEquals(a.lastChild.namespaceURI, "urn:p");
  assertEquals(document.createElement("alone").insertAdjacentElement("afterend", b), null);
  assertFails("Syntax", () => a.insertAdjacentText("inside", ""));
  assertFails("Syntax", () => a.insertAdjacentHTML("afterend", "<e>"));
  assertFails("NoModificationAllowed", () => root.insertAdjacentHTML("afterend", "<!---->"));
  assertFails("HierarchyRequest", () => root.insertAdjacentElement("afterend", b));
  assertThrows(() => a.insertAdjacentElement("afterend", new Text("t")), TypeError);
});

Deno.test("toggleAttribute", () => {
  const root = rootOf("<r a='1'/>");
  const results = [["a", true], ["b"], ["c", false], ["d", true], ["d"]].map((each) => root.toggleAttribute(...each));
  assertEquals([results, root.outerHTML], [[true, true, false, true, false], '<r a="1" b=""/>']);
  assertFails("InvalidCharacter", () => root.toggleAttribute("a b", false));
});

Deno.test("classList is a live set of words", () => {
  const root = rootOf("<r class=' a  b a'/>"), list = root.classList;
  assert(list instanceof DOMTokenList && list === root.classList);
  assertEquals([[...list], list.length, list[1], `${list}`, list.contains("b")], [["a", "b"], 2, "b", " a  b a", true]);
  list.add("c", "a");
  list.remove("b");
  assertEquals([list.toggle("d"), list.toggle("a", true), list.toggle("c"), root.className], [
    true,
    true,
    false,
    "a d",
  ]);
  assertEquals([list.replace("d", "a"), list.replace("x", "y"), list.value], [true, false, "a"]);
  assertFails("Syntax", () => list.add("z", ""));
  assertFails("InvalidCharacter", () => list.remove("a b"));
  assertEquals(root.className, "a");
  root.classList = "x y";
  assertEquals([...list], ["x", "y"]);
  const plain = rootOf("<r/>");
  plain.classList.remove("a");
  assertEquals(plain.outerHTML, "<r/>");
});

Deno.test("getElementsByClassName follows every way to change a class, in short and in long lists", () => {
  for (const count of [3, 100]) {
    const root = rootOf(`<r>${"<a class='x y'><b class='x'/></a>".repeat(count)}</r>`);
    const list = root.getElementsByClassName("y\tx");
    const changes = [
      () => list[1].className = "x",
      () => root.firstChild.firstChild.classList.add("y"),
      () => list[0].removeAttribute("class"),
      () => root.lastChild.getAttributeNode("class").firstChild.data = "y",
      () => root.lastChild.attributes[0].value = "x z y",
      () => root.append(list[0].cloneNode()),
    ];
    for (const change of changes) {
      change();
      const expected = [...root.querySelectorAll(".x.y")];
      assert(list.length === expected.length && expected.every((element, i) => list[i] === element), `${change}`);
    }
    assertEquals(root.getElementsByClassName(" ").length, 0);
  }
});

Deno.test("namedItem goes by id, and in XHTML by name", () => {
  const { children } = rootOf(`<r><a name="n"/><b id="i"/><c xmlns="${XHTML}" name="n"/><d id=""/></r>`);
  assertEquals(["i", "n", "", "x"].map((key) => children.namedItem(key)?.nodeName), ["b", "c", undefined, undefined]);
});

Deno.test("text, comments and fragments can be constructed, and join a document of either dialect", () => {
  assertEquals([new Text("x").data, new Text().data, new Text(7).data, new Comment("c").data], ["x", "", "7", "c"]);
  for (const document of [web("<r/>"), w3c("<r/>")]) {
    const fragment = new DocumentFragment();
    fragment.append(new Text("x"), new Comment("c"), rootOf("<a><b id='i'/></a>"));
    assertEquals([fragment.getElementById("i").nodeName, fragment.getElementById("j")], ["b", null]);
    document.documentElement.append(fragment, new Text("y"));
    assertEquals(serialize(document), '<r>x<!--c--><a><b id="i"/></a>y</r>');
    assertStrictEquals(document.documentElement.firstChild.ownerDocument, document);
  }
});

Deno.test("URL and characterSet", () => {
  const bytes = new TextEncoder().encode("<?xml version='1.0' encoding='ISO-8859-2'?><r/>");
  const [read, plain] = [web(bytes, { baseUrl: "https://example.org/a.xml" }), web("<r/>")];
  assertEquals([read.URL, read.characterSet], ["https://example.org/a.xml", "ISO-8859-2"]);
  assertEquals([plain.URL, plain.characterSet], ["about:blank", "UTF-8"]);
});

Deno.test("nodes have a string tag, survive JSON.stringify, and are short on the console", () => {
  const document = web(`<!DOCTYPE r><r a="1" b="${"x".repeat(99)}" c="" d="" e=""><![CDATA[t]]></r>`);
  const root = document.documentElement;
  const objects = [document, document.doctype, root, root.attributes[0], root.firstChild, root.childNodes];
  assertEquals(
    objects.map((each) => Object.prototype.toString.call(each).slice(8, -1)),
    ["Document", "DocumentType", "Element", "Attr", "CDATASection", "NodeList"],
  );
  assertEquals(JSON.stringify(objects), '[{},{},{},{},{},{"0":{}}]');
  assertEquals(Deno.inspect(root), `[Element r a="1" b="${"x".repeat(60)}…" c="" d="" …]`);
});

Deno.test("positions: true gives elements their line and column", async () => {
  const text = "<r>\n  <a/><a>\n<b/></a></r>";
  const places = (elements) => [...elements].map(({ lineNumber, columnNumber }) => [lineNumber, columnNumber]);
  const expected = [[1, 1], [2, 3], [2, 7], [3, 1]];
  const document = web(text, { positions: true });
  assertEquals(places(document.querySelectorAll("*")), expected);
  assertEquals(places(document.cloneNode(true).querySelectorAll("*")), expected);
  const selected = await select(text, "a", { positions: true }).toArray();
  assertEquals(places([...selected, selected[1].lastChild]), expected.slice(1));
  assertEquals(places([rootOf(text), document.createElement("a")]).flat(), Array(4).fill(undefined));
});

Deno.test("createElement uses XHTML's namespace only in an XHTML document", async () => {
  const text = `<html xmlns="${XHTML}"/>`;
  const parse = (type, options) => new DOMParser(options).parseFromString(text, type);
  const xhtml = [
    parse("application/xhtml+xml"),
    parse("application/xhtml+xml").cloneNode(),
    new DOMImplementation().createDocument(XHTML, "html"),
    await parseDocument(new Response(text, { headers: { "content-type": "application/xhtml+xml; charset=utf-8" } })),
  ];
  for (const document of xhtml) assertEquals(document.createElement("p").namespaceURI, XHTML);
  for (const document of [parse("text/xml"), parse("application/xhtml+xml", { dialect: "w3c" })]) {
    assertEquals(document.createElement("p").namespaceURI, null);
  }
});

Deno.test("setAttributeNode keeps an attribute of the same qualified name in another namespace", () => {
  const document = web("<r xmlns:p='urn:a' p:n='1'/>"), root = document.documentElement;
  assertEquals(root.setAttributeNode(document.createAttributeNS("urn:b", "p:n")), null);
  assertEquals(root.attributes.setNamedItem(document.createAttributeNS("urn:c", "p:n")), null);
  assertEquals([root.getAttributeNS("urn:a", "n"), names(root.attributes)], ["1", ["xmlns:p", "p:n", "p:n", "p:n"]]);
  assertEquals(root.setAttributeNode(document.createAttributeNS("urn:a", "q:n")).value, "1");
});

Deno.test("of several mistakes in an insertion, the web dialect reports the DOM Standard's first", () => {
  const text = "<!DOCTYPE r><r a='1'>t</r>";
  const document = web(text), root = document.documentElement, stranger = document.createElement("s");
  for (const method of ["insertBefore", "replaceChild"]) {
    for (const parent of [root.firstChild, document.doctype, root.attributes[0]]) {
      assertFails("HierarchyRequest", () => parent[method](new Text("x"), stranger));
    }
    assertFails("HierarchyRequest", () => root[method](document, stranger));
    assertFails("NotFound", () => root[method](document.createAttribute("b"), stranger));
    assertFails("NotFound", () => document[method](new Text("x"), stranger));
    assertThrows(() => root[method](stranger, "t"), TypeError);
  }
  const strict = w3c(text);
  assertFails("HierarchyRequest", () => strict.insertBefore(strict.createTextNode("x"), strict.createElement("s")));
});
