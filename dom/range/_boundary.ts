/** Points that follow mutations. They are filed by anchor, so a mutation meets only those that it moves. */
import type { Document } from "../nodes/document.ts";
import type { Node } from "../nodes/node.ts";
import { observe, type TreeObserver } from "../tree/_observers.ts";
import { afterSubtree } from "../tree/_tree.ts";
import { AFTER, type Point, pointBefore } from "./_point.ts";

interface Reference {
  deref(): Boundary | undefined;
}

/** The boundaries at one anchor. Dead references are swept out when there are more than `limit`. */
interface File {
  readonly references: Set<Reference>;
  limit: number;
}

const files = new WeakMap<Node, File>();
const observed = new WeakSet<Document>();

/** One end of a range. It lives only as long as its range does. @internal */
export class Boundary implements Point {
  anchor: Node;
  at = 0;
  // Workers with an old compatibility date have no WeakRef.
  readonly #reference: Reference = typeof WeakRef === "function" ? new WeakRef(this) : { deref: () => this };
  /** The offset of a point among children, as it was in a version of the document. */
  #offset = 0;
  #version = -1;

  constructor(document: Document) {
    this.anchor = document;
    this.moveTo(this);
  }

  get offset(): number {
    if (this.at !== AFTER) return this.at;
    const version = this.anchor._document._version;
    if (this.#version !== version) {
      this.#version = version;
      this.#offset = 0;
      for (let node: Node | null = this.anchor; node; node = node._previous) this.#offset++;
    }
    return this.#offset;
  }

  /** A caller that knows the `offset` of the point saves counting it. */
  moveTo({ anchor, at }: Point, offset?: number): void {
    this.release();
    this.anchor = anchor;
    this.at = at;
    this.#offset = offset ?? 0;
    this.#version = offset ? anchor._document._version : -1;
    watch(anchor._document);
    const file = files.get(anchor) ?? { references: new Set(), limit: 8 };
    files.set(anchor, file);
    if (file.references.add(this.#reference).size > file.limit) file.limit = 2 * boundariesAt(anchor).length;
  }

  /** Stops following mutations. */
  release(): void {
    const references = files.get(this.anchor)?.references;
    if (references?.delete(this.#reference) && !references.size) files.delete(this.anchor);
  }
}

function boundariesAt(anchor: Node): Boundary[] {
  const references = files.get(anchor)?.references;
  const alive = [];
  for (const reference of references ?? []) {
    const boundary = reference.deref();
    if (boundary) alive.push(boundary);
    else references!.delete(reference);
  }
  return alive;
}

function watch(document: Document): void {
  if (!observed.has(document)) observe(document, OBSERVER);
  observed.add(document);
}

const OBSERVER: TreeObserver = {
  removing(root) {
    for (let node: Node | null = root; node; node = node._firstBuilt ?? afterSubtree(node, root)) {
      if (files.has(node)) boundariesAt(node).forEach((boundary) => boundary.moveTo(pointBefore(root)));
    }
  },
  replacedData(node, offset, removed, added) {
    for (const boundary of boundariesAt(node)) {
      if (boundary.at > offset) boundary.at = boundary.at > offset + removed ? boundary.at + added - removed : offset;
    }
  },
  split(node, tail, offset) {
    for (const boundary of node._parent ? boundariesAt(node) : []) {
      if (boundary.at > offset) boundary.moveTo({ anchor: tail, at: boundary.at - offset });
    }
  },
  merged(node, into, offset) {
    for (const boundary of boundariesAt(into)) if (boundary.at === AFTER) boundary.at = offset;
    for (const boundary of boundariesAt(node)) boundary.moveTo({ anchor: into, at: offset + boundary.at });
  },
  adopted: (node) => watch(node._document),
};
