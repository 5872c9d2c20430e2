import { assert, assertEquals, assertThrows } from "@std/assert";
import { NodeFilter, parseDocumentSync } from "../../entries/dom.ts";

const { FILTER_ACCEPT, FILTER_REJECT, FILTER_SKIP, SHOW_ALL, SHOW_ELEMENT, SHOW_TEXT } = NodeFilter;
const TREE = "<a><b><c/>1<d/></b><e><f>2</f></e><!--3--><g/></a>";
const FACTORIES = ["createNodeIterator", "createTreeWalker"];

function open(factory, args = [], text = TREE, options = {}) {
  const document = parseDocumentSync(text, options);
  const view = document[factory](document.documentElement, ...args);
  return { document, view, find: (name) => document.querySelector(name) };
}

const label = (node) => node ? node.nodeValue ?? node.nodeName : "-";
const hiding = (names, answer) => (node) => names.includes(node.nodeName) ? answer : FILTER_ACCEPT;

function drain(view, method = "nextNode") {
  let labels = "";
  for (let node; (node = view[method]());) labels += label(node);
  return labels;
}

Deno.test("both go through the subtree in document order, and back", () => {
  const iterator = open("createNodeIterator").view;
  assertEquals([drain(iterator), drain(iterator, "previousNode")], ["abc1def23g", "g32fed1cba"]);
  const walker = open("createTreeWalker").view;
  assertEquals([drain(walker), drain(walker, "previousNode")], ["bc1def23g", "32fed1cba"]);
  for (const { root, whatToShow, filter, expandEntityReferences } of [iterator, walker]) {
    assertEquals([root.nodeName, whatToShow, filter, expandEntityReferences], ["a", SHOW_ALL, null, true]);
  }
});

Deno.test("whatToShow hides nodes before the filter is asked", () => {
  for (const factory of FACTORIES) {
    const filter = {
      asked: "",
      acceptNode(node) {
        this.asked += label(node);
        return node.data !== "2";
      },
    };
    assertEquals(drain(open(factory, [SHOW_TEXT | NodeFilter.SHOW_COMMENT, filter]).view), "13");
    assertEquals(filter.asked, "123");
  }
});

Deno.test("FILTER_REJECT hides a subtree from a walker, but only the node from an iterator", () => {
  const run = (factory, answer) => {
    const { view } = open(factory, [SHOW_ELEMENT, hiding("ab", answer)]);
    return `${drain(view)} ${drain(view, "previousNode")}`;
  };
  assertEquals(run("createNodeIterator", FILTER_REJECT), "cdefg gfedc");
  assertEquals(run("createTreeWalker", FILTER_REJECT), "efg fe");
  assertEquals(run("createTreeWalker", FILTER_SKIP), "cdefg fedc");
});

Deno.test("a walker moves in the tree that the filter shows", () => {
  const { view } = open("createTreeWalker", [SHOW_ELEMENT, hiding("be", FILTER_SKIP)]);
  const move = (...methods) => methods.map((method) => label(view[method]())).join("");
  assertEquals(move("parentNode", "nextSibling", "firstChild", "firstChild", "previousSibling"), "--c--");
  assertEquals([drain(view, "nextSibling"), drain(view, "previousSibling")], ["dfg", "fdc"]);
  assertEquals(move("parentNode", "lastChild", "lastChild"), "ag-");
  assertEquals(label(view.currentNode), "g");
});

Deno.test("a walker stays on its node when that is removed, and may be put anywhere", () => {
  const { view, find, document } = open("createTreeWalker");
  view.currentNode = find("b");
  find("b").remove();
  assertEquals(drain(view), "c1d");
  view.currentNode = document;
  assertEquals(drain(view), "aef23g");
  assertThrows(() => view.currentNode = null, TypeError);
  const strict = open("createTreeWalker", [], TREE, { dialect: "w3c" }).view;
  assertEquals(assertThrows(() => strict.currentNode = null, DOMException).code, 9);
});

Deno.test("expandEntityReferences decides whether entity content is shown", () => {
  const text = `<!DOCTYPE a [<!ENTITY e "<b>1</b>">]><a>&e;<c/></a>`;
  for (const factory of FACTORIES) {
    for (const [expand, expected] of [[true, "eb1c"], [false, "ec"]]) {
      const { view } = open(factory, [SHOW_ALL, hiding("a", FILTER_SKIP), expand], text, { entityReferences: true });
      assertEquals(drain(view), expected);
      assertEquals(drain(view, "previousNode").replace("c", ""), expand ? "1be" : "e");
    }
  }
});

Deno.test("an iterator keeps its place when nodes are removed", () => {
  const { view, find } = open("createNodeIterator", [SHOW_ELEMENT]);
  const place = () => [label(view.referenceNode), view.pointerBeforeReferenceNode];
  while (view.nextNode() !== find("f"));
  find("e").remove();
  assertEquals(place(), ["d", false]);
  view.previousNode();
  find("b").remove();
  assertEquals(place(), ["3", true]);
  view.root.remove();
  assertEquals(drain(view), "g");
});

Deno.test("a filter may remove the node that it is asked about", () => {
  const filter = (node) => node.nodeName === "b" ? (node.remove(), FILTER_SKIP) : FILTER_ACCEPT;
  assertEquals(drain(open("createNodeIterator", [SHOW_ELEMENT, filter]).view), "aefg");
});

Deno.test("an iterator stays live when its root is adopted", () => {
  const { view } = open("createNodeIterator", [SHOW_ELEMENT]);
  view.nextNode();
  const b = view.nextNode();
  parseDocumentSync("<other/>").documentElement.append(view.root);
  b.remove();
  assertEquals(drain(view), "efg");
});

Deno.test("a filter's error passes through and moves nothing; a filter cannot re-enter", () => {
  for (const factory of FACTORIES) {
    let action = () => view.nextNode();
    const { view } = open(factory, [SHOW_TEXT, () => action()]);
    assertEquals(assertThrows(() => view.nextNode(), DOMException).name, "InvalidStateError");
    action = () => {
      throw new RangeError("mine");
    };
    assertThrows(() => view.nextNode(), RangeError, "mine");
    action = () => FILTER_ACCEPT;
    assertEquals(drain(view), "12");
  }
});

Deno.test("detach ends an iterator only in the w3c dialect", () => {
  const [web, w3c] = ["web", "w3c"].map((dialect) => open("createNodeIterator", [], TREE, { dialect }).view);
  web.detach();
  w3c.detach();
  assert(web.nextNode() === web.root);
  assertEquals(assertThrows(() => w3c.nextNode(), DOMException).code, 11);
});

Deno.test("a missing root is an error in the manner of the dialect", () => {
  for (const factory of FACTORIES) {
    assertThrows(() => parseDocumentSync(TREE)[factory](null), TypeError);
    assertEquals(assertThrows(() => parseDocumentSync(TREE, { dialect: "w3c" })[factory](null), DOMException).code, 9);
  }
});

Deno.test("both work on a tree 10,000 deep", () => {
  const text = "<a>".repeat(10_000) + "x" + "</a>".repeat(10_000);
  const iterator = open("createNodeIterator", [], text).view;
  assertEquals([drain(iterator).length, drain(iterator, "previousNode").length], [10_001, 10_001]);
  const walker = open("createTreeWalker", [SHOW_TEXT], text).view;
  const methods = ["lastChild", "nextSibling", "previousSibling", "parentNode", "nextNode", "previousNode"];
  assertEquals(methods.map((method) => label(walker[method]())).join(""), "x-----");
});
