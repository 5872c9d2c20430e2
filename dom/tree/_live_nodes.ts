/** What is behind a live list: a cursor into the tree, which mutations keep in step. */
import type { Document } from "../nodes/document.ts";
import type { Node } from "../nodes/node.ts";
import { NodeList } from "../nodes/node_list.ts";
import { comparePosition, PRECEDING } from "./_order.ts";
import { following, isInside, lastInside } from "./_tree.ts";

/** A list of descendants that took more steps than this is kept up to date; a cheaper one starts over. */
const CHEAP = 64;
/** How many such lists a document keeps up to date at a time. */
const MOST_TRACKED = 8;

/**
 * The children of a root, or with a `key` its descendants, that pass a test.
 * @internal
 */
export class LiveNodes<T extends Node> {
  readonly list: NodeList<T> = new NodeList(this);
  readonly root: Node;
  /** Names the test, so that a search that is repeated finds its list again. */
  readonly key: string | null;
  readonly #test: (node: Node) => boolean;
  /** Any node in scope, or the root; and the index of the last match at or before it. */
  #cursor: Node;
  #index = -1;
  #length = -1;
  /** Every match: kept from counting them until the next mutation. */
  #all: T[] | null = null;
  /** The matches passed since the last mutation, which tells when access is not sequential. */
  #passed = 0;
  /** The steps that the cached state took, and the mutations since it was last read. */
  #cost = 0;
  #unread = 0;
  #version = -1;

  constructor(root: Node, test: (node: Node) => boolean, key: string | null = null) {
    this.root = this.#cursor = root;
    this.#test = test;
    this.key = key;
    root._document._watched = true;
  }

  get length(): number {
    this.#refresh();
    if (this.#length < 0) this.#collect();
    return this.#length;
  }

  at(index: number): T | undefined {
    this.#refresh();
    if (this.#length >= 0 && index >= this.#length) return undefined;
    if (!this.#all && this.#passed > 2 * Math.max(this.#length, index) + CHEAP) this.#collect();
    const node = this.#all ? this.#all[index] : this.#seek(index);
    if (node) {
      this.#cursor = node;
      this.#index = index;
    }
    return node;
  }

  /** Accounts for `node` in scope, just inserted (`sign` 1) or about to be removed (-1). */
  adjust(node: Node, sign: number): void {
    let count = 0;
    let upToCursor = -1;
    for (let at: Node | null = node; at; at = this.key === null ? null : following(at, node)) {
      if (this.#test(at)) count++;
      if (at === this.#cursor) upToCursor = count;
    }
    if (upToCursor >= 0) {
      this.#cursor = this.#before(node);
      this.#index -= upToCursor;
    } else if (count && comparePosition(this.#cursor, node) & PRECEDING) this.#index += sign * count;
    if (!count) return;
    if (this.#length >= 0) this.#length += sign * count;
    this.#all = null;
    this.#passed = 0;
  }

  /** Carries a list of descendants over a mutation, and returns whether that is still worth it. */
  follow(node: Node, sign: number, from: number, to: number): boolean {
    if (this.#version !== from || ++this.#unread > this.#cost) return false;
    if (isInside(node._parent, this.root)) this.adjust(node, sign);
    this.#version = to;
    return true;
  }

  #refresh(): void {
    if (this.key === null) return;
    const version = this.root._document._version;
    this.#unread = 0;
    if (this.#version === version) return;
    this.#version = version;
    this.#cursor = this.root;
    this.#index = this.#length = -1;
    this.#all = null;
    this.#passed = this.#cost = 0;
  }

  #collect(): void {
    const all: T[] = this.#all = [];
    for (let node = this.#after(this.root); node; node = this.#after(node)) if (this.#test(node)) all.push(node as T);
    this.#length = all.length;
  }

  /** Walks from the nearest of the start, the cursor and the end. */
  #seek(index: number): T | undefined {
    const root = this.root;
    let node: Node | null = this.#cursor;
    let at = this.#index;
    if (index < at - index - 1) [node, at] = [root, -1];
    else if (this.#length >= 0 && this.#length - index < index - at) {
      [node, at] = [this.key === null ? root.lastChild! : lastInside(root), this.#length - 1];
    }
    this.#passed += Math.abs(index - at);
    while (at < index) {
      if (!(node = this.#after(node))) return void (this.#length = at + 1);
      if (this.#test(node)) at++;
    }
    while (!this.#test(node) || at-- > index) node = this.#before(node);
    return node as T;
  }

  #after(node: Node): Node | null {
    if (this.key === null) return node === this.root ? node.firstChild : node._next;
    if (++this.#cost === CHEAP) track(node._document, this);
    return following(node, this.root);
  }

  #before(node: Node): Node {
    const previous = node._previous;
    return !previous ? node._parent! : this.key === null ? previous : lastInside(previous);
  }
}

function track(document: Document, nodes: LiveNodes<Node>): void {
  const others = (document._lists ?? []).filter((other) => other !== nodes);
  document._lists = [nodes, ...others.slice(0, MOST_TRACKED - 1)];
}

/** The live list of the descendants of `root` that pass `test`, for which `key` stands. */
export function descendants<T extends Node>(root: Node, key: string, test: (node: Node) => boolean): NodeList<T> {
  const known = root._document._lists?.find((nodes) => nodes.root === root && nodes.key === key);
  return (known ?? new LiveNodes(root, test, key)).list as NodeList<T>;
}

/** Versions are unique across documents, so that a list notices when its root is adopted. */
let lastVersion = 0;

/** Makes each list of descendants in `document` start over. */
export function resetLists(document: Document): void {
  document._version = ++lastVersion;
}

/** Tells the lists of descendants of `node`, just inserted (`sign` 1) or about to be removed (-1). */
export function adjustLists(document: Document, node: Node, sign: number): void {
  const from = document._version;
  resetLists(document);
  if (document._lists?.length) {
    document._lists = document._lists.filter((nodes) => nodes.follow(node, sign, from, document._version));
  }
}
