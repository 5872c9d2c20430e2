/**
 * Parses each file and walks its tree in the usual ways, as a share of the speed of parsing and walking by `nextSibling`.
 *
 *     deno run -A --v8-flags=--expose-gc bench/dom_walks.ts [FILE...]
 */
import process from "node:process";
import { type Node, type ParentNode, parseDocumentSync } from "../entries/dom.ts";
import { benchmarkFiles } from "./_files.ts";
import { visit } from "./_ours.ts";
import { race } from "./_race.ts";
import { Results } from "./_table.ts";

function byChildNodes({ childNodes }: Node): number {
  let count = 0;
  for (let i = 0; i < childNodes.length; i++) {
    const node = childNodes[i];
    if (node.nodeType === 1) count += 1 + byChildNodes(node);
  }
  return count;
}

function byItem({ childNodes }: Node): number {
  let count = 0;
  for (let i = 0, node; (node = childNodes.item(i)); i++) if (node.nodeType === 1) count += 1 + byItem(node);
  return count;
}

function byChildren({ children }: ParentNode): number {
  let count = 0;
  for (let i = 0; i < children.length; i++) count += 1 + byChildren(children[i]);
  return count;
}

function byIteration({ children }: ParentNode): number {
  let count = 0;
  for (const child of children) count += 1 + byIteration(child);
  return count;
}

/** Each counts the elements. */
const WALKS: Record<string, (root: ParentNode) => number> = {
  "nextSibling": visit,
  "childNodes[i]": byChildNodes,
  "childNodes.item(i)": byItem,
  "children[i]": byChildren,
  "for…of children": byIteration,
};

const files = await benchmarkFiles(process.argv.slice(2));
const results = new Results();
for (const { bytes } of files) {
  const contestants = Object.entries(WALKS).map(([name, walk]) => [name, () => walk(parseDocumentSync(bytes))]);
  const { nextSibling, ...others } = await race(Object.fromEntries(contestants), 7, { collect: true });
  for (const [name, time] of Object.entries(others)) results.add(name, nextSibling / time);
}
results.print("beside nextSibling", files.map(({ name }) => name));
