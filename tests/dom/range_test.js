import { assert, assertEquals, assertThrows } from "@std/assert";
import { parseDocumentSync, Range, RangeException, serialize } from "../../entries/dom.ts";

/** Parses `text`, and makes a range from its `[` to its `]`, which stand in text. */
function marked(text, options) {
  const document = parseDocumentSync(text, options);
  const range = document.createRange();
  const walker = document.createTreeWalker(document, 4 | 8 | 0x80);
  for (let node; (node = walker.nextNode());) {
    for (const [mark, set] of [["[", "setStart"], ["]", "setEnd"]]) {
      const offset = node.data.indexOf(mark);
      if (offset < 0) continue;
      node.deleteData(offset, 1);
      range[set](node, offset);
    }
  }
  return { document, range, root: document.documentElement };
}

const place = (range) =>
  `${range.startContainer.nodeName} ${range.startOffset} ${range.endContainer.nodeName} ${range.endOffset}`;

/** Asserts that `run` throws the named error, and leaves the document and the range as they were. */
function assertRefused({ document, range }, name, run) {
  const state = () => [serialize(document), place(range), document.documentElement.childNodes.length];
  const before = state();
  const error = assertThrows(run, DOMException);
  assertEquals([error.name, state()], [name + "Error", before]);
  return error;
}

Deno.test("a new range is collapsed at the start of its document", () => {
  const range = new Range(parseDocumentSync("<a/>"));
  assertEquals([place(range), range.collapsed, String(range)], ["#document 0 #document 0", true, ""]);
  assertEquals([Range.END_TO_START, range.START_TO_END], [3, 1]);
  assertThrows(() => new Range(), TypeError);
});

Deno.test("points are set by offset or by node, and the range collapses rather than turn round", () => {
  const { range, root } = marked("<r><a>text</a><b/><c/></r>");
  const [a, b, c] = root.childNodes;
  for (
    const [method, args, expected] of [
      ["selectNodeContents", [root], "r 0 r 3"],
      ["setStartAfter", [a], "r 1 r 3"],
      ["setEndBefore", [c], "r 1 r 2"],
      ["setStart", [a.firstChild, 2], "#text 2 r 2"],
      ["setEndAfter", [c], "#text 2 r 3"],
      ["collapse", [true], "#text 2 #text 2"],
      ["setStartBefore", [c], "r 2 r 2"],
      ["setEnd", [a, 1], "a 1 a 1"],
      ["selectNode", [b], "r 1 r 2"],
      ["collapse", [], "r 2 r 2"],
      ["selectNodeContents", [a.firstChild], "#text 0 #text 4"],
      ["setEnd", [b.cloneNode(), 0], "b 0 b 0"],
    ]
  ) {
    range[method](...args);
    assertEquals(place(range), expected, method);
  }
});

Deno.test("bad points are refused", () => {
  const sample = marked("<!DOCTYPE r><r>a[b]c</r>");
  const { document, range, root } = sample;
  assertRefused(sample, "IndexSize", () => range.setStart(root, 2));
  assertRefused(sample, "IndexSize", () => range.setEnd(root.firstChild, 4));
  assertRefused(sample, "IndexSize", () => range.setEnd(root, -1));
  assertRefused(sample, "InvalidNodeType", () => range.setStart(document.doctype, 0));
  assertRefused(sample, "InvalidNodeType", () => range.selectNodeContents(document.doctype));
  assertRefused(sample, "InvalidNodeType", () => range.selectNode(document));
  assertThrows(() => range.setStart(null, 0), TypeError);
});

Deno.test("points and ranges are compared", () => {
  const { document, range, root } = marked("<r><a>0[1</a><b>2]3</b><c/></r>");
  const [a, b, c] = root.childNodes;
  assert(range.commonAncestorContainer === root);
  const other = range.cloneRange();
  other.setEndAfter(c);
  assertEquals([0, 1, 2, 3].map((how) => range.compareBoundaryPoints(how, other)), [0, 1, -1, -1]);
  const probes = [[root, 0], [a, 0], [a.firstChild, 1], [a, 1], [root, 1], [b.firstChild, 2], [root, 2]];
  assertEquals(probes.map((point) => range.comparePoint(...point)), [-1, -1, 0, 0, 0, 1, 1]);
  const stray = document.createElement("x");
  assertEquals([a, b, stray].map((node) => range.isPointInRange(node, 0)), [false, true, false]);
  assertEquals([document, a, b, c, stray].map((node) => range.intersectsNode(node)), [true, true, true, false, false]);
  assertEquals(assertThrows(() => range.compareBoundaryPoints(4, other)).name, "NotSupportedError");
  other.selectNodeContents(stray);
  assertEquals(assertThrows(() => range.compareBoundaryPoints(0, other)).name, "WrongDocumentError");
  assertEquals(assertThrows(() => range.comparePoint(stray, 0)).name, "WrongDocumentError");
});

Deno.test("content is cloned, extracted and deleted", () => {
  for (
    const [text, content, rest, collapsed] of [
      ["<r>a[bc]d</r>", "bc", "<r>ad</r>", "#text 1"],
      ["<r>a[]b</r>", "", "<r>ab</r>", "#text 1"],
      ["<r>a[b<x/>c]d</r>", "b<x/>c", "<r>ad</r>", "r 1"],
      ["<r><!--a[b--><x>c]d</x></r>", "<!--b--><x>c</x>", "<r><!--a--><x>d</x></r>", "r 1"],
      [
        '<r><p n="1"><q>a[b</q>c</p><x/><s>d<t>e]f</t></s></r>',
        '<p n="1"><q>b</q>c</p><x/><s>d<t>e</t></s>',
        '<r><p n="1"><q>a</q></p><s><t>f</t></s></r>',
        "r 1",
      ],
    ]
  ) {
    const { document, range } = marked(text);
    assertEquals(serialize(range.cloneContents()), content);
    assertEquals(serialize(document), text.replace(/[[\]]/g, ""));
    assertEquals(serialize(range.extractContents()), content);
    assertEquals([serialize(document), place(range)], [rest, `${collapsed} ${collapsed}`]);
    const second = marked(text);
    second.range.deleteContents();
    assertEquals([serialize(second.document), place(second.range)], [rest, place(range)]);
  }
});

Deno.test("extraction moves the whole nodes themselves", () => {
  const { range, root } = marked("<r>[<x/>]</r>");
  const x = root.firstElementChild;
  assert(range.extractContents().firstElementChild === x);
});

Deno.test("toString has text and CDATA, but no comments or instructions", () => {
  assertEquals(String(marked("<r><!--[x-->a<b>c<![CDATA[d]]></b><?p q?><e>f</e>g]h</r>").range), "acdfg");
});

Deno.test("insertNode splits text, and a collapsed range grows around the node", () => {
  const { document, range, root } = marked("<r>a[]b</r>");
  range.insertNode(range.createContextualFragment("<x/><y/>"));
  assertEquals([serialize(document), place(range)], ["<r>a<x/><y/>b</r>", "#text 1 r 3"]);
  range.setStart(root, 1);
  range.insertNode(root.lastChild);
  range.insertNode(root.childNodes[1]);
  assertEquals([serialize(document), place(range)], ["<r>ab<x/><y/></r>", "r 1 r 4"]);
});

Deno.test("surroundContents empties the wrapper, fills it and selects it", () => {
  const { document, range, root } = marked("<r>a[b<x/>c]d<w>old</w></r>");
  range.surroundContents(root.lastChild);
  assertEquals([serialize(document), place(range)], ["<r>a<w>b<x/>c</w>d</r>", "r 1 r 2"]);
  range.selectNode(root);
  range.surroundContents(document.createElement("top"));
  assert(root.parentNode === document.documentElement);
});

Deno.test("createContextualFragment uses the namespaces in scope", () => {
  const { range } = marked("<r xmlns:p='urn:p'>[]</r>");
  assertEquals(range.createContextualFragment("<p:a/>").firstChild.namespaceURI, "urn:p");
  assertEquals(assertThrows(() => range.createContextualFragment("<a>")).name, "SyntaxError");
});

Deno.test("a mutation that fails changes nothing", () => {
  const sample = marked("<!DOCTYPE r><r>a[b<x>c</x>d]e<!--f--></r>");
  const { document, range, root } = sample;
  const wrapper = document.createElement("w");
  wrapper.append("kept");
  for (const node of [root, range.startContainer, document.doctype, document.createAttribute("a")]) {
    assertRefused(sample, "HierarchyRequest", () => range.insertNode(node));
  }
  for (const node of [root, document.createTextNode("t"), document.createComment("c")]) {
    assertRefused(sample, "HierarchyRequest", () => range.surroundContents(node));
  }
  assertRefused(sample, "InvalidNodeType", () => range.surroundContents(document.createDocumentFragment()));
  range.setEnd(root.firstElementChild, 1);
  assertRefused(sample, "InvalidState", () => range.surroundContents(wrapper));
  range.selectNodeContents(root.lastChild);
  assertRefused(sample, "HierarchyRequest", () => range.surroundContents(wrapper));
  range.setStart(document, 2);
  assertRefused(sample, "HierarchyRequest", () => range.surroundContents(wrapper));
  range.selectNodeContents(document);
  assertRefused(sample, "HierarchyRequest", () => range.extractContents());
  assertRefused(sample, "HierarchyRequest", () => range.cloneContents());
  assertRefused(sample, "HierarchyRequest", () => range.surroundContents(wrapper));
  assertEquals(wrapper.textContent, "kept");
});

Deno.test("entity content can be read but not cut, and a whole reference can be removed", () => {
  const sample = marked(`<!DOCTYPE r [<!ENTITY e "123">]><r>a[b&e;c</r>`, { entityReferences: true });
  const { document, range, root } = sample;
  range.setEnd(root.childNodes[1].firstChild, 2);
  assertEquals([String(range), serialize(range.cloneContents())], ["b12", "b12"]);
  assertRefused(sample, "NoModificationAllowed", () => range.deleteContents());
  assertRefused(sample, "NoModificationAllowed", () => range.extractContents());
  const inside = range.cloneRange();
  inside.collapse();
  assertRefused(sample, "NoModificationAllowed", () => inside.insertNode(document.createElement("x")));
  range.setEnd(root, 2);
  assertEquals([...range.extractContents().childNodes].map((node) => node.nodeName), ["#text", "e"]);
  assertEquals(root.textContent, "ac");
});

Deno.test("a range in an attribute edits its value", () => {
  const { range, root } = marked(`<r a="value"/>`, { dialect: "w3c" });
  const attribute = root.getAttributeNode("a");
  range.selectNodeContents(attribute.firstChild);
  range.setStart(attribute.firstChild, 3);
  range.deleteContents();
  assertEquals(root.getAttribute("a"), "val");
  root.setAttribute("a", "new");
  assertEquals(place(range), "a 0 a 0");
});

Deno.test("in the web dialect a range goes to other documents and stays live, and detach does nothing", () => {
  const { range, root } = marked("<r><a>x[y]z</a></r>");
  const other = parseDocumentSync("<o>123</o>").documentElement;
  range.detach();
  range.setStart(other.firstChild, 2);
  other.firstChild.deleteData(0, 1);
  assertEquals(place(range), "#text 1 #text 1");
  const loose = root.removeChild(root.firstChild);
  range.selectNodeContents(loose);
  parseDocumentSync("<third/>").documentElement.append(loose);
  loose.firstChild.remove();
  assertEquals(place(range), "a 0 a 0");
});

Deno.test("the w3c dialect has the errors of the recommendation", () => {
  const sample = marked(`<!DOCTYPE r [<!ENTITY e "text">]><r>a[b<x>c]d</x></r>`, { dialect: "w3c" });
  const { document, range } = sample;
  const foreign = parseDocumentSync("<o/>", { dialect: "w3c" }).documentElement;
  assertRefused(sample, "WrongDocument", () => range.setStart(foreign, 0));
  assertRefused(sample, "WrongDocument", () => range.insertNode(foreign));
  const errors = [
    assertRefused(sample, "InvalidState", () => range.surroundContents(document.createElement("w"))),
    assertRefused(sample, "InvalidNodeType", () => range.insertNode(document.createAttribute("a"))),
    assertRefused(sample, "InvalidNodeType", () => range.setEnd(document.doctype.entities.item(0).firstChild, 0)),
  ];
  assert(errors.every((error) => error instanceof RangeException));
  assertEquals(errors.map(({ code }) => code), [1, 2, 2]);
  assertEquals([RangeException.BAD_BOUNDARYPOINTS_ERR, RangeException.INVALID_NODE_TYPE_ERR], [1, 2]);
  range.detach();
  for (const use of [() => range.collapsed, () => range.collapse(), () => String(range), () => range.detach()]) {
    assertEquals(assertThrows(use, DOMException).code, 11);
  }
});

Deno.test("many ranges at one point all follow it", () => {
  const { range, root } = marked("<r>ab[c]</r>");
  const ranges = Array.from({ length: 100 }, () => range.cloneRange());
  root.firstChild.splitText(1);
  assert(ranges.every((each) => each.startContainer === root.lastChild && String(each) === "c"));
});

Deno.test("a range works on a tree 10,000 deep", () => {
  const nest = (text) => "<a>".repeat(9999) + text + "</a>".repeat(9999);
  const { document, range, root } = marked(`<r>${nest("0[1")}${nest("2")}${nest("3]4")}</r>`);
  assert(range.commonAncestorContainer === root);
  assertEquals([String(range), range.cloneContents().textContent], ["123", "123"]);
  assertEquals([serialize(range.extractContents()), root.textContent], [nest(1) + nest(2) + nest(3), "04"]);
  range.selectNodeContents(root);
  range.surroundContents(document.createElement("w"));
  range.deleteContents();
  assertEquals(serialize(document), "<r/>");
});
