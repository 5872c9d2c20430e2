/** The same documents and the same edits, on this entry and on both versions of xmldom. */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import * as ours from "../../entries/xmldom.ts";
import { childrenOf, describe, nodesOf, VERSIONS } from "./_support.js";

const XHTML = "http://www.w3.org/1999/xhtml";
const DOCUMENTS = [
  "<a/>",
  `<?xml version='1.0'  encoding="UTF-8" standalone="yes" ?>\n<!-- one -->\n\n <?pi  some data ?>\n<a>\n</a>\n<!-- two -->\n`,
  "\n  <a>text<b>more</b> <![CDATA[<raw>]]>tail<![CDATA[]]>end</a>  ",
  `<a x="1" y='&lt;&amp;&quot;&apos;>'\n   z = "a&#9;b&#10;c&#13;d\te\nf">&#13;&#x1F600;&gt;]]&gt;"'</a>`,
  '<a xmlns="urn:a" xmlns:p="urn:p"><b p:x="1" xml:lang="en"><p:c><d xmlns=""><e/></d></p:c></b><p:f xmlns:p="urn:q"/></a>',
  '<p:a xmlns:p="urn:a" xmlns="urn:a"><b id="one"><p:c id="two" class="x y"/></b></p:a>',
  "<a>one\r\ntwo\rthree\u0085four\u2028five<b\r\n/></a>",
  `<!DOCTYPE a PUBLIC "-//A//B" 'a.dtd'>\n<a/>`,
  '<!DOCTYPE a SYSTEM "a.dtd"><a/>',
  `<html xmlns="${XHTML}"><head><title/><meta/></head><body><br/><p/><svg xmlns="urn:svg"><g/></svg></body></html>`,
  "<木 葉='緑'>𝒳</木>",
];

for (const { version, theirs, type } of VERSIONS) {
  const parseBoth = (text) => [ours, theirs].map(({ DOMParser }) => new DOMParser().parseFromString(text, type));

  Deno.test(`documents give the nodes, positions and markup of xmldom ${version}`, () => {
    for (const text of DOCUMENTS) {
      const keys = ["lineNumber", "columnNumber", "data", "target", "name", "value", "publicId", "systemId"];
      const [mine, expected] = parseBoth(text).map((document) => describe(document, keys));
      assertEquals(mine, expected, text);
    }
  });

  Deno.test(`look-ups give the answers of xmldom ${version}`, () => {
    const ask = (document) => {
      const nodes = nodesOf(document);
      const indexes = (list) => Array.from(list, (node) => nodes.indexOf(node));
      return nodes.filter((node) => node.nodeType === 1).map((element) => [
        ["x", "id", "p:x", "missing"].map((name) => [element.getAttribute(name), element.hasAttribute(name)]),
        [element.getAttributeNS("urn:p", "x"), element.getAttributeNS(null, "x"), element.hasAttributes()],
        ["*", "b", "p:c"].map((name) => indexes(element.getElementsByTagName(name))),
        ["*", "urn:a", "urn:p"].map((uri) => indexes(element.getElementsByTagNameNS(uri, "*"))),
        ["p", "missing"].map((prefix) => element.lookupNamespaceURI(prefix)),
        [element.lookupNamespaceURI("") || null, element.lookupPrefix("urn:svg"), element.lookupPrefix("urn:q")],
        indexes([document.getElementById("two"), ...Array.from(document.getElementsByClassName("y x"))]),
        [String(element.childNodes), element.childNodes.indexOf(element.lastChild), element.childNodes.item(99)],
        [element.ownerDocument === document, document.ownerDocument === document],
        [Object.hasOwn(document, "documentElement"), Object.hasOwn(element.childNodes, 0)],
      ]);
    };
    for (const text of DOCUMENTS) assertEquals(...parseBoth(text).map(ask), text);
  });

  Deno.test(`random edits leave the tree and the markup of xmldom ${version}`, () => {
    const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(99), fc.nat(99), fc.constantFrom(...TEXTS));
    const done = new Set();
    fc.assert(
      fc.property(fc.constantFrom(...DOCUMENTS), fc.array(edit, { maxLength: 12, size: "max" }), (text, edits) => {
        const documents = parseBoth(text);
        // Lists that were made before the edits have to follow them.
        const lists = nodesOf(documents[0]).map((node) => [node, node.childNodes ?? [], node.attributes]);
        for (const [name, i, j, value] of edits) {
          for (const document of documents) {
            const elements = Array.from(document.getElementsByTagName("*"));
            const element = elements[i % elements.length];
            const child = childrenOf(element)[j % childrenOf(element).length];
            EDITS[name]({ document, element, child, other: elements[j % elements.length], value });
          }
          done.add(name);
        }
        assertEquals(...documents.map((document) => describe(document)));
        for (const [node, children, attributes] of lists) {
          assertItems(children, childrenOf(node));
          if (!attributes) continue;
          assertItems(attributes, node.getAttributeNames().map((name) => node.getAttributeNode(name)));
          assertItems(node.children, childrenOf(node).filter((child) => child.nodeType === 1));
          assert([...children].slice(1).every((child) => child.compareDocumentPosition(child.previousSibling) === 2));
        }
      }),
      { seed: 18, numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 300) },
    );
    assert(done.size === Object.keys(EDITS).length);
  });
}

const TEXTS = ["t", " ", "<&>\"'", "a\r\n\tb", "𝒳é"];

function assertItems(list, nodes) {
  assertEquals([list.length, Object.keys(list).filter((key) => key !== "length")], [nodes.length, Object.keys(nodes)]);
  assert(nodes.every((node, i) => list[i] === node));
}

function holds(ancestor, node) {
  return !!node && (node === ancestor || holds(ancestor, node.parentNode));
}

const EDITS = {
  element: ({ document, element }) => element.appendChild(document.createElement("n")),
  defaultNamespace: ({ document, element, child }) =>
    element.insertBefore(document.createElementNS("urn:a", "n"), child ?? null),
  borrowedPrefix: ({ document, element }) => element.appendChild(document.createElementNS("urn:new", "n")),
  prefixed: ({ document, element }) => element.appendChild(document.createElementNS("urn:new", "n:n")),
  text: ({ document, element, child, value }) => element.insertBefore(document.createTextNode(value), child ?? null),
  comment: ({ document, element, value }) => element.appendChild(document.createComment(value)),
  cdata: ({ document, element, value }) => element.appendChild(document.createCDATASection(value)),
  instruction: ({ document, element, value }) => element.appendChild(document.createProcessingInstruction("p", value)),
  topLevel: ({ document }) => document.insertBefore(document.createTextNode("\n"), document.documentElement),
  fragment({ document, element, child, value }) {
    const fragment = document.createDocumentFragment();
    fragment.appendChild(document.createElement("f")).appendChild(document.createTextNode(value));
    fragment.appendChild(document.createComment("c"));
    element.insertBefore(fragment, child ?? null);
  },
  attribute: ({ element, value }) => element.setAttribute("x", value),
  attributeNS: ({ element, value }) => element.setAttributeNS("urn:attribute", "m:x", value),
  declaration: ({ element }) => element.setAttributeNS(ours.NAMESPACE.XMLNS, "xmlns:k", "urn:k"),
  attributeNode({ document, element, value }) {
    const attribute = document.createAttribute("y");
    attribute.value = attribute.nodeValue = value;
    element.setAttributeNode(attribute);
  },
  removeAttribute: ({ element }) => element.removeAttribute("x"),
  remove: ({ element, child }) => child && element.removeChild(child),
  replace: ({ document, element, child }) => child && element.replaceChild(document.createElement("r"), child),
  move: ({ element, other }) => holds(other, element) || element.appendChild(other),
  clone: ({ element, other }) => element.appendChild(other.cloneNode(true)),
  import: ({ document, element, other }) => element.appendChild(document.importNode(other, false)),
  textContent: ({ element, value }) => element.textContent = value,
  appendData: ({ child, value }) => child?.nodeType === 3 && child.appendData(value),
  split: ({ child }) => child?.nodeType === 3 && child.length > 1 && child.splitText(1),
  normalize: ({ element }) => element.normalize(),
};
