import type { Node } from "../dom/nodes/node.ts";
import { Children } from "../dom/tree/_children.ts";
import type { Container } from "../dom/tree/_container.ts";
import { NodeList } from "./node_list.ts";

/** The `childNodes` of a node. */
export class ChildNodes extends NodeList {
  override length = 0;
  readonly #parent: Container | null;

  /** A node that cannot have children passes `null`. */
  constructor(parent: Container | null) {
    super();
    this.#parent = parent;
    if (!parent) return;
    for (let child = parent.firstChild; child; child = child._next) this[this.length++] = child;
    // Each list in this chain is told of the parent's mutations.
    parent._childLists = new Follower(this, parent._childLists) as unknown as Children<Node>;
    parent._document._watched = true;
  }

  /** The main entry asks this for a child's index, to compare positions. */
  override get _source(): Children<Node> {
    return childrenPassing(this.#parent!, isAny);
  }
}

function isAny(): boolean {
  return true;
}

/** As `Container._children`, which does not expect a `Follower` in the chain. */
export function childrenPassing(parent: Container, test: (node: Node) => boolean): Children<Node> {
  let nodes = parent._childLists;
  while (nodes && nodes.test !== test) nodes = nodes.other;
  return nodes ?? (parent._childLists = new Children(parent, test, parent._childLists));
}

class Follower {
  constructor(readonly list: ChildNodes, readonly other: Children<Node> | null) {}

  /** `node` has just been inserted (`sign` 1) or is about to be removed (-1). */
  adjust(node: Node, sign: number): void {
    const { list } = this;
    if (sign > 0) {
      let at = list.length++;
      for (; at > 0 && list[at - 1] !== node._previous; at--) list[at] = list[at - 1];
      list[at] = node;
    } else {
      const last = --list.length;
      for (let at = node._next ? list.indexOf(node) : last; at < last; at++) list[at] = list[at + 1];
      delete list[last];
    }
  }
}
