/** Every kind of node, put into every kind of parent at every kind of place: which error comes first? */
import type { Document, Node } from "../../entries/dom.ts";

export const INSERTED_INTO = "<!--first--><!DOCTYPE r><r a='1'>text<child/></r><!--last-->";

type Pick = (document: Document) => Node;

const root: Pick = (document) => document.documentElement!;
const fragment = (...picks: Pick[]): Pick => (document) => {
  const result = document.createDocumentFragment();
  result.append(...picks.map((pick) => pick(document)));
  return result;
};
const element: Pick = (document) => document.createElement("new");
const text: Pick = (document) => document.createTextNode("new");
const comment: Pick = (document) => document.createComment("new");

const NODES: Readonly<Record<string, Pick>> = {
  element,
  text,
  comment,
  root,
  "document": (document) => document,
  "other document": (document) => document.implementation.createDocument(null, "other"),
  "empty document": (document) => document.implementation.createDocument(null, null),
  "doctype": (document) => document.doctype!,
  "new doctype": (document) => document.implementation.createDocumentType("new", "", ""),
  "child": (document) => root(document).lastChild!,
  "attribute": (document) => document.documentElement!.getAttributeNode("a")!,
  "CDATA": (document) => document.createCDATASection("new"),
  "instruction": (document) => document.createProcessingInstruction("p", ""),
  "empty fragment": fragment(),
  "fragment of an element": fragment(comment, element),
  "fragment of two elements": fragment(element, element),
  "fragment of text": fragment(text),
};

const PLACES: Readonly<Record<string, (parent: Node, document: Document) => Node | null>> = {
  "end": () => null,
  "first child": (parent) => parent.firstChild,
  "last child": (parent) => parent.lastChild,
  "doctype": (_, document) => document.doctype,
  "root": (_, document) => root(document),
  "stranger": (_, document) => element(document),
};

/** Each gives the name of the error, or the parent's children. */
export function* insertions(): Generator<[name: string, insert: (document: Document) => unknown]> {
  for (const method of ["insertBefore", "replaceChild"] as const) {
    for (const [parentName, pickParent] of Object.entries(NODES)) {
      for (const [nodeName, pickNode] of Object.entries(NODES)) {
        for (const [placeName, pickPlace] of Object.entries(PLACES)) {
          // In a browser an attribute has no children to point at.
          if (parentName === "attribute" && placeName.endsWith("child")) continue;
          yield [`${method} of ${nodeName} in ${parentName} at ${placeName}`, (document) => {
            const parent = pickParent(document);
            parent[method](pickNode(document), pickPlace(parent, document)!);
            return [...parent.childNodes].map((node) => node.nodeName).join();
          }];
        }
      }
    }
  }
}

/** The insertions that differ on purpose. docs/browsers.md gives the reasons. */
export const DELIBERATE_INSERTIONS: readonly string[] = [
  ...["end", "last child", "root"].map((place) => `insertBefore of root in document at ${place}`),
  ...["first child", "doctype", "root"].map((place) => `insertBefore of doctype in document at ${place}`),
  ...["last child", "doctype"].map((place) => `replaceChild of root in document at ${place}`),
  ...["first child", "root"].map((place) => `replaceChild of doctype in document at ${place}`),
  ...["insertBefore", "replaceChild"].map((method) => `${method} of document in document at stranger`),
  ...["text", "empty fragment", "fragment of text"].map((node) => `insertBefore of ${node} in attribute at end`),
];
