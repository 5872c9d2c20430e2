import type { Node } from "../nodes/node.ts";
import { checkNode, fail } from "../tree/_errors.ts";
import { ACCEPT, REJECT, Traversal } from "./_traversal.ts";

/**
 * Moves through the tree that a filter shows. `FILTER_SKIP` hides a node, and `FILTER_REJECT` its subtree too.
 * A move that finds no node returns `null` and leaves the walker where it was.
 *
 * @example
 * ```ts
 * import { NodeFilter, parseDocumentSync } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = parseDocumentSync("<a><draft><b/></draft><c/></a>");
 * const filter: NodeFilter = (node) => node.nodeName === "draft" ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT;
 * const walker = document.createTreeWalker(document, NodeFilter.SHOW_ELEMENT, filter);
 * assertEquals([walker.nextNode()?.nodeName, walker.nextNode()?.nodeName], ["a", "c"]);
 * ```
 */
export class TreeWalker extends Traversal {
  #current = this.root;

  /** Where the walker stands. It stays on this node wherever the node is moved, and may be set to any node. */
  get currentNode(): Node {
    return this.#current;
  }
  set currentNode(node: Node) {
    if (!node && !this.root._document._web) fail("NotSupported", "currentNode cannot be null");
    checkNode(node);
    this.#current = node;
  }

  /** Moves to the nearest ancestor that is shown. */
  parentNode(): Node | null {
    for (let node: Node | null = this.#current; node !== this.root && (node = node._parent);) {
      if (this._filter(node) === ACCEPT) return this.#current = node;
    }
    return null;
  }

  /** Moves to the first child that is shown. */
  firstChild(): Node | null {
    return this.#toChild(true);
  }

  /** Moves to the last child that is shown. */
  lastChild(): Node | null {
    return this.#toChild(false);
  }

  /** Moves to the next sibling that is shown. */
  nextSibling(): Node | null {
    return this.#toSibling(true);
  }

  /** Moves to the previous sibling that is shown. */
  previousSibling(): Node | null {
    return this.#toSibling(false);
  }

  /** Moves to the next node that is shown, in document order. */
  nextNode(): Node | null {
    for (let node: Node | null = this.#current, answer = ACCEPT;;) {
      node = (answer !== REJECT && this._child(node, true)) || this.#beyond(node, true, this.root);
      if (!node) return null;
      answer = this._filter(node);
      if (answer === ACCEPT) return this.#current = node;
    }
  }

  /** Moves to the previous node that is shown, in document order. */
  previousNode(): Node | null {
    for (let node: Node = this.#current; node !== this.root;) {
      let next = node._previous;
      let answer;
      if (next) {
        do answer = this._filter(node = next); while (answer !== REJECT && (next = this._child(node, false)));
      } else if (node._parent) answer = this._filter(node = node._parent);
      else break;
      if (answer === ACCEPT) return this.#current = node;
    }
    return null;
  }

  /** `TreeWalker` */
  get [Symbol.toStringTag](): string {
    return "TreeWalker";
  }

  #toChild(forward: boolean): Node | null {
    for (let node = this._child(this.#current, forward); node;) {
      const answer = this._filter(node);
      if (answer === ACCEPT) return this.#current = node;
      node = (answer !== REJECT && this._child(node, forward)) || this.#beyond(node, forward, this.#current);
    }
    return null;
  }

  #toSibling(forward: boolean): Node | null {
    for (let node: Node | null = this.#current; node !== this.root;) {
      for (let next = sibling(node, forward); next;) {
        const answer = this._filter(node = next);
        if (answer === ACCEPT) return this.#current = node;
        next = (answer !== REJECT && this._child(node, forward)) || sibling(node, forward);
      }
      node = node._parent;
      if (!node || node === this.root || this._filter(node) === ACCEPT) break;
    }
    return null;
  }

  /** The node past the subtree of `node`, without climbing out of the root or of `top`. */
  #beyond(node: Node | null, forward: boolean, top: Node): Node | null {
    for (; node && node !== this.root && node !== top; node = node._parent) {
      const next = sibling(node, forward);
      if (next) return next;
    }
    return null;
  }
}

function sibling(node: Node, forward: boolean): Node | null {
  return forward ? node._next : node._previous;
}
