import type { Node } from "../nodes/node.ts";
import { checkNode, fail } from "../tree/_errors.ts";
import { isReference } from "../tree/_tree.ts";
import type { NodeFilter } from "./node_filter.ts";

export const ACCEPT = 1;
export const REJECT = 2;
const SKIP = 3;

/**
 * What iterators and walkers share: a subtree, as a filter shows it.
 * @internal
 */
export abstract class Traversal {
  /** The top of the subtree. */
  readonly root: Node;
  /** The node types that are shown, as `NodeFilter.SHOW_` bits. */
  readonly whatToShow: number;
  /** Is asked about each node of those types. */
  readonly filter: NodeFilter | null;
  /** Whether the children of entity references are shown. */
  readonly expandEntityReferences: boolean;
  #filtering = false;

  /** @internal */
  constructor(root: Node, whatToShow: number, filter: NodeFilter | null, expandEntityReferences: boolean) {
    checkNode(root);
    this.root = root;
    this.whatToShow = whatToShow >>> 0;
    this.filter = filter;
    this.expandEntityReferences = !!expandEntityReferences;
  }

  /** DOM Standard, "filter": one of the `FILTER_` constants. @internal */
  _filter(node: Node): number {
    const { filter } = this;
    this._checkIdle();
    if (!(this.whatToShow >>> (node.nodeType - 1) & 1)) return SKIP;
    if (!filter) return ACCEPT;
    this.#filtering = true;
    try {
      return (typeof filter === "function" ? filter(node) : filter.acceptNode(node)) & 0xffff;
    } finally {
      this.#filtering = false;
    }
  }

  /** @internal */
  _checkIdle(): void {
    if (this.#filtering) fail("InvalidState", "A filter cannot move its own iterator or walker");
  }

  /** The first child, or else the last, unless the children are hidden. @internal */
  _child(node: Node, first: boolean): Node | null {
    if (!this.expandEntityReferences && isReference(node)) return null;
    return first ? node.firstChild : node.lastChild;
  }
}
