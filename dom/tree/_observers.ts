/** How ranges and iterators learn of a document's mutations. */
import type { CharacterData } from "../nodes/character_data.ts";
import type { Document, Text } from "../nodes/document.ts";
import type { Node } from "../nodes/node.ts";

/**
 * Is told of each mutation of the nodes that a document owns, in its tree or not. A hook must not mutate.
 * @internal
 */
export interface TreeObserver {
  /** `node` has just been linked to its parent. A fragment's children come one by one. */
  inserted?(node: Node): void;
  /** `node` is about to be unlinked from its parent. */
  removing?(node: Node): void;
  /** `removed` units of the data, from `offset` on, have just been replaced by `added` units. */
  replacedData?(node: CharacterData, offset: number, removed: number, added: number): void;
  /** `splitText` has made `tail`, and inserted it if `node` has a parent. `replacedData` then cuts `node` short. */
  split?(node: Text, tail: Text, offset: number): void;
  /** `normalize` has appended the data of `node` to its previous sibling `into`, at `offset`. `removing` follows. */
  merged?(node: Text, into: Text, offset: number): void;
  /** The parentless `node`, with its subtree, has just passed from the observed document to another. */
  adopted?(node: Node): void;
}

/** @internal */
export interface ObserverRef {
  deref(): TreeObserver | undefined;
}

/** Tells `observer` of the mutations in `document` for as long as something else keeps it alive. Call it once. */
export function observe(document: Document, observer: TreeObserver): void {
  const observers = document._observers ??= [];
  // Sweeping at each power of two keeps a document that is only read from piling up dead references.
  if ((observers.length & (observers.length - 1)) === 0) sweep(document);
  // Workers with an old compatibility date have no WeakRef.
  document._observers.push(typeof WeakRef === "function" ? new WeakRef(observer) : { deref: () => observer });
  document._watched = true;
}

export function unobserve(document: Document, observer: TreeObserver): void {
  sweep(document, observer);
}

/** Calls `tell` with each observer. Callers test `document._observers` first where a closure would cost. */
export function notify(document: Document, tell: (observer: TreeObserver) => void): void {
  let collected = false;
  for (const reference of document._observers ?? []) {
    const observer = reference.deref();
    if (observer) tell(observer);
    else collected = true;
  }
  if (collected) sweep(document);
}

function sweep(document: Document, unwanted?: TreeObserver): void {
  document._observers &&= document._observers.filter((reference) => (reference.deref() ?? unwanted) !== unwanted);
}
