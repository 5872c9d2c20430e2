/** Seeded random use of ranges, iterators and walkers, as a log that two DOMs should agree on. */
import type { Document, Element, Node, Text } from "../../entries/dom.ts";

export const EDITED = "<a>01<b>23<c/>45</b><d><e>67</e>89<!--xy--></d><f/><?p qr?></a>";
const STEPS = 25;
const MOVES = [
  "parentNode",
  "firstChild",
  "lastChild",
  "nextSibling",
  "previousSibling",
  "nextNode",
  "previousNode",
] as const;

export function edit(document: Document, seed: number): string[] {
  const random = (bound: number): number => ((seed = Math.imul(seed, 1103515245) + 12345) >>> 12) % bound;
  const root = document.documentElement!;
  const nodes: Node[] = [];
  const describe = (node: Node | null): unknown => {
    if (node && !nodes.includes(node)) nodes.push(node);
    return node && [nodes.indexOf(node), node.nodeValue ?? node.nodeName, ...[...node.childNodes].map(describe)];
  };
  describe(root);
  const any = (): Node => nodes[random(nodes.length)];
  const fresh = (): Element => document.createElement("n");
  const filter = (node: Node): number => ({ b: 2, d: 3, n: 3 })[node.nodeName] ?? 1;
  const iterator = document.createNodeIterator(root, 5, filter);
  const walker = document.createTreeWalker(root, 5, filter);
  const ranges = [root, root.childNodes[1]].map((node) => {
    const range = document.createRange();
    range.selectNodeContents(node);
    return range;
  });
  const [range, other] = ranges;

  const actions: (() => unknown)[] = [
    () => ranges[random(2)].setStart(any(), random(3)),
    () => ranges[random(2)].setEnd(any(), random(3)),
    () => ranges[random(2)].setEndAfter(any()),
    () => [range.compareBoundaryPoints(random(4), other), range.comparePoint(any(), random(2))],
    () => [range.intersectsNode(any()), describe(range.commonAncestorContainer), String(range)],
    () => describe(range.cloneContents())?.toString(),
    () => describe(range.extractContents())?.toString(),
    () => other.deleteContents(),
    () => range.insertNode(fresh()),
    () => range.surroundContents(fresh()),
    () => describe(root.insertBefore(root.lastChild ?? fresh(), root.childNodes[1]?.previousSibling ?? null)),
    () => describe((any() as Text).splitText?.(random(2)) ?? null),
    () => (any() as Text).replaceData?.(0, random(2), "z"),
    // It ends on a forward move: an iterator that stands before a node is not always kept in the tree by Chromium.
    () => [random(3) ? null : iterator.previousNode(), iterator.nextNode()].map(describe),
    () => [0, 1, 2].map(() => describe(walker[MOVES[random(MOVES.length)]]())),
  ];
  return Array.from({ length: STEPS }, () => {
    const action = actions[random(actions.length)];
    let result;
    try {
      result = action();
    } catch (error) {
      result = (error as Error).name;
    }
    const tree = describe(root);
    const places = ranges.map((
      r,
    ) => [nodes.indexOf(r.startContainer), r.startOffset, nodes.indexOf(r.endContainer), r.endOffset]);
    return JSON.stringify([String(action), result, places, nodes.indexOf(iterator.referenceNode), tree]);
  });
}
