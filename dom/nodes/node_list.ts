import { Indexed } from "./_indexed.ts";
import type { Node } from "./node.ts";

/**
 * Nodes in document order, with `length`, `item(i)`, `[i]` and iteration. All lists are live, but for the result of
 * `querySelectorAll`.
 */
export class NodeList<T extends Node = Node> extends Indexed<T> {
  /** Calls `visit` for each node. */
  forEach(visit: (node: T, index: number, list: this) => void, thisArg?: unknown): void {
    Array.prototype.forEach.call(this, visit as () => void, thisArg);
  }

  /** The indexes. */
  keys(): IterableIterator<number> {
    return Array.prototype.keys.call(this);
  }

  /** The nodes. */
  values(): IterableIterator<T> {
    return this[Symbol.iterator]();
  }

  /** Pairs of index and node. */
  entries(): IterableIterator<[number, T]> {
    return Array.prototype.entries.call(this);
  }
}
