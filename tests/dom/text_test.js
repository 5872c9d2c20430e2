import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { CDATASection, CharacterData, Comment, ProcessingInstruction, Text } from "../../entries/dom.ts";
import { assertFails, names, rootOf, SHOP, w3c, web } from "./_support.js";

Deno.test("character data is edited in UTF-16 units", () => {
  const nodes = [...rootOf("<a>a😀b<![CDATA[a😀b]]><!--a😀b--><?p a😀b?></a>").childNodes];
  assertEquals(nodes.map((node) => node.constructor), [Text, CDATASection, Comment, ProcessingInstruction]);
  for (const node of nodes) {
    assert(node instanceof CharacterData);
    assertEquals([node.length, node.substringData(1, 2), node.substringData(3, 99)], [4, "😀", "b"]);
    node.appendData("c");
    node.insertData(0, 1);
    node.deleteData(2, 2);
    node.replaceData(3, 99, "!");
    assertEquals([node.data, node.nodeValue, node.textContent], ["1ab!", "1ab!", "1ab!"]);
    assertEquals(assertFails("IndexSize", () => node.insertData(5, "x")).code, 1);
    assertFails("IndexSize", () => node.deleteData(-1, 1));
    node.nodeValue = null;
    assertEquals(node.data, "");
  }
  assertEquals(nodes[3].target, "p");
});

Deno.test("a negative count is all the rest in browsers, and an error in the recommendation", () => {
  assertEquals(web("<a/>").createTextNode("abc").substringData(1, -1), "bc");
  assertFails("IndexSize", () => w3c("<a/>").createTextNode("abc").substringData(1, -1));
});

Deno.test("splitText keeps the type", () => {
  const root = rootOf("<a><![CDATA[abc]]><b/></a>");
  const tail = root.firstChild.splitText(1);
  assertEquals([root.innerHTML, tail.splitText(2).data], ["<![CDATA[a]]><![CDATA[bc]]><b/>", ""]);
  assertFails("IndexSize", () => tail.splitText(3));
  assertEquals(root.ownerDocument.createTextNode("ab").splitText(1).parentNode, null);
});

Deno.test("wholeText and replaceWholeText reach through references", () => {
  const document = w3c(SHOP, { entityReferences: true });
  const item = document.getElementById("b"), first = item.firstChild;
  item.append(document.createCDATASection("!"), document.createComment(""), "other");
  assertEquals([first.wholeText, first.nextSibling.firstChild.wholeText], ["Iced Tea to go!", "Iced Tea to go!"]);
  const holder = first.nextSibling.firstChild.replaceWholeText("new");
  assertEquals([item.innerHTML, first.parentNode], ["new<!---->other", null]);
  assertStrictEquals(holder.replaceWholeText("newer"), holder);
  assertEquals([holder.replaceWholeText(""), names(item.childNodes)], [null, ["#comment", "#text"]]);

  const rich = document.getElementById("a");
  rich.prepend("A ");
  assertEquals(rich.firstChild.wholeText, "A very ");
  assertFails("NoModificationAllowed", () => rich.firstChild.replaceWholeText("x"));
  assertEquals(rich.textContent, "A very good Tea");
});

Deno.test("white space in element content is marked", () => {
  const root = rootOf(SHOP), space = root.firstChild;
  assertEquals([space.isElementContentWhitespace, space.cloneNode().isIgnorableWhitespace], [true, true]);
  assert(!rootOf("<a> <b/></a>").firstChild.isElementContentWhitespace);
  space.data = "words";
  assert(!space.isElementContentWhitespace);
});
