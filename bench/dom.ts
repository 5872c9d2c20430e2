/**
 * The DOM beside its peers: bytes to tree with a visit of every element, the heap that the tree keeps, and `serialize`.
 *
 *     deno run -A --v8-flags=--expose-gc bench/dom.ts [FILE...]
 */
import { argv, memoryUsage } from "node:process";
import * as xmldom from "@xmldom/xmldom";
import { XmlDocument, XmlElement, type XmlTreeNode } from "libxml2-wasm";
import { parse, type TNode } from "txml";
import { type Node, parseDocumentSync, serialize } from "../dom/mod.ts";
import { benchmarkFiles } from "./_files.ts";
import { geometricMean, race } from "./_race.ts";

const { gc } = globalThis as { gc?: () => void };
if (!gc) throw new Error("Measuring the heap needs V8's flag --expose-gc");

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const txmlTree = (bytes: Uint8Array): (TNode | string)[] =>
  parse(decode(bytes), { keepWhitespace: true, selfClosingTags: [] });

/** Goes through every node, which is the dearest way for us: each lone text gets its node. */
function visitOurs(parent: Node): number {
  let count = 0;
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === 1) count += 1 + visitOurs(node);
  }
  return count;
}

function visitTxml(nodes: (TNode | string)[]): number {
  let count = 0;
  for (const node of nodes) {
    if (typeof node !== "string" && node.tagName[0] !== "?") count += 1 + visitTxml(node.children);
  }
  return count;
}

function visitLibxml2(element: XmlElement): number {
  let count = 1;
  for (let node: XmlTreeNode | null = element.firstChild; node; node = node.next) {
    if (node instanceof XmlElement) count += visitLibxml2(node);
  }
  return count;
}

function withLibxml2(bytes: Uint8Array): number {
  const document = XmlDocument.fromBuffer(bytes);
  const count = visitLibxml2(document.root);
  document.dispose();
  return count;
}

/** The megabytes that a tree keeps once it was visited. Long strings may lie outside the heap, so those count too. */
function kept<Tree>(build: () => Tree, visit: (tree: Tree) => number): number {
  const used = (): number => {
    gc!();
    gc!();
    const { heapUsed, external } = memoryUsage();
    return heapUsed + external;
  };
  const before = used();
  const tree = build();
  visit(tree);
  const after = used();
  visit(tree);
  return (after - before) / 1e6;
}

/** The length of the root's end tag. Searching for it makes each side flatten its string, as any use would. */
function lastTag(text: string): number {
  const start = text.lastIndexOf("</");
  return text.indexOf(">", start) - start;
}

async function raceSerializers(bytes: Uint8Array): Promise<Record<string, number>> {
  const ours = parseDocumentSync(bytes);
  const theirs = new xmldom.DOMParser().parseFromString(decode(bytes), "text/xml");
  return await race({
    ours: () => lastTag(serialize(ours)),
    xmldom: () => lastTag(new xmldom.XMLSerializer().serializeToString(theirs)),
  }, 5);
}

const rows: Record<string, Record<string, number>> = {};
const files = await benchmarkFiles(argv.slice(2));
for (const { name, bytes } of files) {
  const heap = kept(() => parseDocumentSync(bytes), visitOurs);
  const txmlHeap = kept(() => txmlTree(bytes), visitTxml);
  const build = await race({
    ours: () => visitOurs(parseDocumentSync(bytes)),
    txml: () => visitTxml(txmlTree(bytes)),
    libxml2: () => withLibxml2(bytes),
  });
  const write = await raceSerializers(bytes);
  rows[name] = {
    "build ms": build.ours,
    "x txml": build.txml / build.ours,
    "x libxml2-wasm": build.libxml2 / build.ours,
    "heap MB": heap,
    "of txml's": heap / txmlHeap,
    "serialize ms": write.ours,
    "x xmldom": write.xmldom / write.ours,
  };
}

const all = Object.values(rows);
const ratios = Object.keys(all[0]).filter((column) => !/ (ms|MB)$/.test(column));
rows["geometric mean"] = Object.fromEntries(
  ratios.map((column) => [column, geometricMean(all.map((row) => row[column]))]),
);
for (const row of Object.values(rows)) for (const column in row) row[column] = Number(row[column].toFixed(2));
console.table(rows);
