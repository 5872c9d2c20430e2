import type { Node } from "../dom/nodes/node.ts";

/** What {@linkcode walkDOM} calls. */
export interface WalkCallbacks<Context> {
  /** Gives the context for the node's children; `null` or nothing to skip them, or `walkDOM.STOP` to end the walk. */
  enter(node: Node, context: Context): Context | symbol | null | undefined | void;
  /** Is called after the children, with what `enter` gave. */
  exit?(node: Node, context: Context | null | undefined): void;
}

/** The type of {@linkcode walkDOM}. */
export interface WalkDom {
  /** Gives `STOP` if `enter` did. */
  <Context>(root: Node, context: Context, callbacks: WalkCallbacks<Context>): symbol | undefined;
  /** What `enter` gives to end the walk. */
  readonly STOP: symbol;
}

const STOP = /* @__PURE__ */ Symbol("walkDOM.STOP");

/**
 * Visits `root` and its descendants in document order, without recursion. `enter` may move or remove the node that it gets.
 *
 * @example
 * ```ts
 * import { DOMParser, walkDOM } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * const depths: number[] = [];
 * walkDOM(new DOMParser().parseFromString("<a><b/><c/></a>", "text/xml"), 0, {
 *   enter: (_node, depth) => depths.push(depth) && depth + 1,
 * });
 * assertEquals(depths, [0, 1, 2, 2]);
 * ```
 */
export const walkDOM: WalkDom = /* @__PURE__ */ Object.assign(walk, { STOP });

function walk<Context>(root: Node, outer: Context, callbacks: WalkCallbacks<Context>): symbol | undefined {
  const due: [node: Node, context: Context, isExit: boolean][] = [[root, outer, false]];
  for (let step; (step = due.pop());) {
    const [node, context, isExit] = step;
    if (isExit) {
      callbacks.exit?.(node, context);
      continue;
    }
    const inner = callbacks.enter(node, context) as Context;
    if (inner === STOP) return STOP;
    due.push([node, inner, true]);
    if (inner === null || inner === undefined) continue;
    for (let child = node.lastChild; child; child = child.previousSibling) due.push([child, inner, false]);
  }
}
