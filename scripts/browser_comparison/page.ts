/** Runs in the browser: puts the same questions to our DOM and to the browser's. */
import * as library from "../../entries/dom.ts";
import type { Document, Element, Node } from "../../entries/dom.ts";
import { htmlEntities } from "../../entries/scanner.ts";
import { edit, EDITED } from "./edits.ts";
import { DELIBERATE_INSERTIONS, INSERTED_INTO, insertions } from "./insertions.ts";
import { type Dom, MEMBERS, PUBLIC_IDS, USED } from "./members.ts";
import { DOCUMENTS, MALFORMED, SELECTORS, UNSUPPORTED_SELECTORS } from "./samples.ts";

export interface Comparison {
  readonly name: string;
  readonly ours: string;
  readonly theirs: string;
  readonly deliberate: boolean;
}

const EDIT_RUNS = 500;

/** The comparisons that differ on purpose. docs/browsers.md gives the reasons. */
const DELIBERATE = new Set([
  ...UNSUPPORTED_SELECTORS.map((selector) => `selector ${selector}`),
  ...DELIBERATE_INSERTIONS,
  "tree of attribute order",
  "serialized attribute order",
  "serialized XML declaration",
  "serialized internal subset",
  "serialized empty instruction",
  "serialized carriage return",
  "root after an error",
  "skipped reference",
  "built attribute with a new prefix",
  "built attribute with no prefix",
  "built hyphens in a comment",
  "built control character",
]);

const parse = (dom: Dom, text: string): Document => new dom.DOMParser().parseFromString(text, "application/xml");
const write = (dom: Dom, node: Node): string => new dom.XMLSerializer().serializeToString(node);

function describe(node: Node): unknown[] {
  const { nodeType, nodeName, nodeValue, namespaceURI, prefix, localName, attributes, childNodes } = node as Element;
  const own = [nodeType, nodeName, nodeValue, namespaceURI, prefix, localName].filter((value) => value != null);
  return nodeType === 2 ? own : [...own, ...[...attributes ?? [], ...childNodes].map(describe)];
}

/** Nodes made by a program, whose namespace declarations the serializer has to add. */
const BUILDS: Readonly<Record<string, (element: Element, document: Document) => unknown>> = {
  "element in no namespace": (element, document) => element.append(document.createElement("a")),
  "element in a new namespace": (element, document) => element.append(document.createElementNS("urn:n", "a")),
  "element with a new prefix": (element, document) => element.append(document.createElementNS("urn:n", "n:a")),
  "attribute with a bound prefix": (element) => element.setAttributeNS("urn:p", "p:a", "1"),
  "attribute with a new prefix": (element) => element.setAttributeNS("urn:n", "n:a", "1"),
  "attribute with no prefix": (element) => element.setAttributeNS("urn:n", "a", "1"),
  "markup in text": (element) => element.append("<a>&amp;]]>"),
  "innerHTML": (element) => element.innerHTML = "<a/>text<p:b c='d'/>",
  "hyphens in a comment": (element, document) => element.append(document.createComment("a--b")),
  "control character": (element) => element.append("\x01"),
};

function* questions(): Generator<[name: string, ask: (dom: Dom) => unknown]> {
  for (const [name, text] of Object.entries(DOCUMENTS)) {
    yield [`tree of ${name}`, (dom) => describe(parse(dom, text))];
    yield [`serialized ${name}`, (dom) => {
      const document = parse(dom, text);
      return [document, ...document.querySelectorAll("*")].map((node) => write(dom, node));
    }];
  }
  for (const text of MALFORMED) {
    yield [`error in ${JSON.stringify(text)}`, (dom) => parse(dom, text).querySelectorAll("parsererror").length];
  }
  yield ["root after an error", (dom) => parse(dom, "<a><b></a>").documentElement!.nodeName];
  for (const [name, build] of Object.entries(BUILDS)) {
    yield [`built ${name}`, (dom) => {
      const document = parse(dom, `<r xmlns="urn:d" xmlns:p="urn:p"/>`);
      build(document.documentElement!, document);
      return write(dom, document);
    }];
  }
  for (const selector of [...SELECTORS, ...UNSUPPORTED_SELECTORS]) {
    yield [`selector ${selector}`, (dom) =>
      Object.values(DOCUMENTS).map((text) => {
        const document = parse(dom, text);
        const all = [...document.getElementsByTagName("*")];
        return [document, all[0]].map((scope) => [...scope.querySelectorAll(selector)].map((e) => all.indexOf(e)));
      })];
  }
  for (const [name, use] of Object.entries(MEMBERS)) yield [name, (dom) => use(parse(dom, USED).documentElement!, dom)];
  for (const [name, insert] of insertions()) yield [name, (dom) => insert(parse(dom, INSERTED_INTO))];
  const withDoctype = (dom: Dom, id: string, content: string): Element =>
    parse(dom, `<!DOCTYPE r PUBLIC "${id}" "r.dtd"><r>${content}</r>`).documentElement!;
  for (const id of PUBLIC_IDS) {
    yield [`entities of ${id}`, (dom) => withDoctype(dom, id, "&check;").textContent === "✓"];
  }
  yield ["HTML's entities", (dom) => {
    const content = Object.keys(htmlEntities).map((name) => `<e>${name} &${name};</e>`).join("");
    return [...withDoctype(dom, PUBLIC_IDS[0], content).children].map((element) => element.textContent);
  }];
  yield ["skipped reference", (dom) => withDoctype(dom, "unknown", "3&ndash;4").textContent];
  for (let seed = 1; seed <= EDIT_RUNS; seed++) yield [`edits ${seed}`, (dom) => edit(parse(dom, EDITED), seed)];
}

/** The answer as a list of parts, or the name of the error. */
function answer(ask: (dom: Dom) => unknown, dom: Dom): string[] {
  try {
    return [ask(dom)].flat().map((part) => typeof part === "string" ? part : JSON.stringify(part));
  } catch (error) {
    return [(error as Error).name];
  }
}

/** Each comparison shows the first part of the answers that differs. */
export default function compare(): Comparison[] {
  return [...questions()].map(([name, ask]) => {
    const [ours, theirs] = [answer(ask, library), answer(ask, globalThis as unknown as Dom)];
    const at = [...ours, ""].findIndex((part, index) => part !== theirs[index]);
    return { name, ours: ours[at] ?? "", theirs: theirs[at] ?? "", deliberate: DELIBERATE.has(name) };
  });
}
