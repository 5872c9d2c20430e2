/** Uses of the members that browser code expects. Each gets the root of `USED`, and gives what it saw. */
import type * as library from "../../entries/dom.ts";
import type { Element, InsertPosition } from "../../entries/dom.ts";

export type Dom = Pick<typeof library, "Comment" | "DocumentFragment" | "DOMParser" | "Text" | "XMLSerializer">;

export const USED = `<r xmlns:p="urn:p"><a id="x" class=" one  two one"/><b name="y" class="two"><c p:n="1"/></b></r>`;

const XHTML = "http://www.w3.org/1999/xhtml";
const POSITIONS = ["beforebegin", "afterbegin", "BeforeEnd", "afterend", "inside"] as InsertPosition[];
const TOKENS = ["one", "three", "", "a b", "\u00a0"];

function outcome(use: () => unknown): unknown {
  try {
    return use() ?? null;
  } catch (error) {
    return (error as Error).name;
  }
}

/** Tries each position at a child, at the root and at an element with no parent. */
function adjacent(root: Element, insert: (target: Element, position: InsertPosition) => unknown): unknown[] {
  return [root.lastElementChild!, root, root.ownerDocument!.createElement("alone")].flatMap((target) =>
    POSITIONS.map((position) => [outcome(() => insert(target, position)), root.outerHTML, target.outerHTML])
  );
}

/** Tries each token on an element with classes and on one without. */
function tokens(root: Element, use: (list: Element["classList"], token: string) => unknown): unknown[] {
  return [root.firstElementChild!, root].flatMap((element) =>
    TOKENS.map((token) => {
      const copy = element.cloneNode();
      return [outcome(() => use(copy.classList, token)), copy.getAttribute("class"), [...copy.classList]];
    })
  );
}

export const MEMBERS: Readonly<Record<string, (root: Element, dom: Dom) => unknown>> = {
  "insertAdjacentElement": (root) =>
    adjacent(root, (target, at) => target.insertAdjacentElement(at, root.ownerDocument!.createElement("n"))?.nodeName),
  "insertAdjacentText": (root) => adjacent(root, (target, at) => target.insertAdjacentText(at, "<t>")),
  "insertAdjacentHTML": (root) => adjacent(root, (target, at) => target.insertAdjacentHTML(at, "t<n/>")),
  "malformed insertAdjacentHTML": (root) => root.insertAdjacentHTML("beforeend", "<n>"),
  "toggleAttribute": (root) =>
    ["a", "a", "xmlns:p", "a b"].flatMap((name) =>
      [undefined, true, false].map((
        force,
      ) => [outcome(() => root.toggleAttribute(name, force)), root.getAttribute(name)])
    ),
  "classList.add": (root) => tokens(root, (list, token) => list.add(token, "two")),
  "classList.remove": (root) => tokens(root, (list, token) => list.remove(token)),
  "classList.contains": (root) => tokens(root, (list, token) => list.contains(token)),
  "classList.replace": (root) => tokens(root, (list, token) => [list.replace("two", token), list.replace(token, "z")]),
  "classList.toggle": (root) =>
    [undefined, true, false].flatMap((force) => tokens(root, (list, token) => list.toggle(token, force))),
  "classList as a list": (root) => {
    const { classList } = root.firstElementChild!;
    return [classList.length, classList[1], classList.item(2), `${classList}`, [...classList.entries()]];
  },
  "getElementsByClassName": (root) => {
    const lists = ["two", "two one", " ", "TWO"].map((names) => root.getElementsByClassName(names));
    const read = (): unknown => lists.map((list) => [...list].map((element) => element.nodeName));
    return [read(), root.lastElementChild!.classList.add("one"), read(), root.firstElementChild!.remove(), read()];
  },
  "namedItem": (root) => {
    root.appendChild(root.ownerDocument!.createElementNS(XHTML, "input")).setAttribute("name", "z");
    return ["x", "y", "z", ""].map((key) => root.children.namedItem(key)?.nodeName ?? null);
  },
  "constructors": (root, { Comment, DocumentFragment, Text }) => {
    const fragment = new DocumentFragment();
    fragment.append(new Text("t"), new Text(), new Comment(null!), root.firstChild!);
    const found = ["x", "y", ""].map((id) => fragment.getElementById(id)?.nodeName ?? null);
    root.append(fragment);
    return [found, root.outerHTML, root.lastChild!.ownerDocument === root.ownerDocument];
  },
  "toStringTag": (root) => {
    const document = root.ownerDocument!;
    const nodes = [root, root.attributes[0], document.createTextNode(""), document.createCDATASection("")];
    return [...nodes, root.childNodes, root.attributes, root.classList, document.createRange()]
      .map((each) => Object.prototype.toString.call(each));
  },
  "JSON": (root) => JSON.stringify([root, root.childNodes, root.ownerDocument!.createTextNode("t")]),
  "characterSet": (root) => root.ownerDocument!.characterSet,
  "createElement": (root, { DOMParser }) =>
    [
      ...["text/xml", "application/xhtml+xml", "image/svg+xml"].map((type) =>
        new DOMParser().parseFromString(`<html xmlns="${XHTML}"/>`, type)
      ),
      ...[XHTML, "http://www.w3.org/2000/svg", null].map((uri) =>
        root.ownerDocument!.implementation.createDocument(uri, "r")
      ),
    ].map((document) => [document.contentType, document.createElement("P").namespaceURI]),
  "setAttributeNode": (root) =>
    ["urn:a", "urn:b", "urn:a"].map((uri) => {
      const old = root.setAttributeNode(root.ownerDocument!.createAttributeNS(uri, "q:n"));
      return [old?.namespaceURI ?? null, root.attributes.length];
    }),
};

/** The public ids for which the HTML Standard supplies its named characters, and two for which it does not. */
export const PUBLIC_IDS: readonly string[] = [
  ...["Strict", "Transitional", "Frameset"].map((kind) => `-//W3C//DTD XHTML 1.0 ${kind}//EN`),
  ...["", " plus MathML 2.0", " plus MathML 2.0 plus SVG 1.1"].map((more) => `-//W3C//DTD XHTML 1.1${more}//EN`),
  ...[0, 1, 2].map((minor) => `-//WAPFORUM//DTD XHTML Mobile 1.${minor}//EN`),
  "-//W3C//DTD XHTML Basic 1.0//EN",
  "-//W3C//DTD MathML 2.0//EN",
  "-//W3C//DTD XHTML Basic 1.1//EN",
  "-//W3C//DTD SVG 1.1//EN",
];
