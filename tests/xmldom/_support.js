import xmldom9 from "@xmldom/xmldom";
import xmldom8 from "xmldom-0.8";
import * as ours from "../../entries/xmldom.ts";

/** Each version of xmldom, with the type that a program for it passes to `parseFromString`. */
export const VERSIONS = [
  { version: "0.8", theirs: xmldom8, type: undefined },
  { version: "0.9", theirs: xmldom9, type: "text/xml" },
];

export const parse = (text, options, type = "text/xml") => new ours.DOMParser(options).parseFromString(text, type);

/** By the links between siblings, as xmldom 0.9 leaves `childNodes` wrong after it inserts a fragment. */
export function childrenOf(parent) {
  const children = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** `root` and its descendants, in document order. */
export function nodesOf(root) {
  return [root, ...childrenOf(root).flatMap(nodesOf)];
}

/** What a program can read of a tree. xmldom has `undefined`, or `""` as a namespace, for some of the DOM's `null`s. */
export function describe(root, extraKeys = []) {
  const keys = [
    "nodeType",
    "nodeName",
    "nodeValue",
    "localName",
    "prefix",
    "namespaceURI",
    "textContent",
    ...extraKeys,
  ];
  const read = (node) =>
    Object.fromEntries(keys.map((key) => [key, (key === "namespaceURI" ? node[key] || null : node[key]) ?? null]));
  return nodesOf(root).map((node) => ({
    ...read(node),
    markup: String(node),
    isLeaf: node.nodeType === 10 || node.childNodes === null,
    children: childrenOf(node).length,
    attributes: Array.from(
      node.attributes ?? [],
      (attribute) => ({
        ...read(attribute),
        children: [attribute.firstChild, attribute.hasChildNodes(), attribute.childNodes?.length],
      }),
    ),
  }));
}
