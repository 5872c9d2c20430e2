/**
 * Places in a tree that follow its mutations: the ends of ranges, and iterators. They are filed under the nodes that
 * they stand at, so a mutation meets only the markers that it can move, however many there are.
 */
import type { Node } from "../nodes/node.ts";
import { followingBuilt } from "./_tree.ts";

/**
 * The hooks are called for the nodes in `anchors`, and must not mutate the tree.
 * @internal
 */
export interface Marker {
  /** The nodes that it stands at. Call `markerMoved` when they change. */
  anchors(): Node[];
  /** The subtree of `root`, which holds an anchor, is about to be removed. */
  removing(root: Node): void;
  /** `removed` units of the anchor's data, from `offset` on, have just been replaced by `added` units. */
  replacedData?(offset: number, removed: number, added: number): void;
  /** The anchor's data from `offset` on has just been copied to its new next sibling `tail`. */
  split?(tail: Node, offset: number): void;
  /** The data of a text has just been appended to its previous sibling `into`, at `offset`. The anchor is either. */
  merged?(into: Node, offset: number): void;
  /** Where it is filed. */
  filing?: { reference: MarkerRef; nodes: Node[] };
}

/** @internal */
export interface MarkerRef {
  deref(): Marker | undefined;
}

/** The markers at each node, held weakly. Dead references are swept out when there are more than `limit`. */
const filed = /* @__PURE__ */ new WeakMap<Node, Set<MarkerRef> & { limit?: number }>();

/** Notes that `marker` now stands at `node`. It is filed only when needed, so that moving one marker costs nothing. */
export function markerMoved(marker: Marker, node: Node): void {
  const document = node._document;
  if (document._unfiled === marker) return;
  fileMarker(node);
  document._unfiled = marker;
  document._watched = document._hasMarkers = true;
}

/** Files the marker that moved last in the document of `context`. */
export function fileMarker({ _document: document }: Node): void {
  const marker = document._unfiled;
  if (!marker) return;
  document._unfiled = null;
  const filing = marker.filing ??= {
    // Workers with an old compatibility date have no WeakRef.
    reference: typeof WeakRef === "function" ? new WeakRef(marker) : { deref: () => marker },
    nodes: [],
  };
  for (const node of filing.nodes) {
    const references = filed.get(node);
    if (references?.delete(filing.reference) && !references.size) filed.delete(node);
  }
  for (const node of filing.nodes = marker.anchors()) {
    if (!filed.has(node)) filed.set(node, new Set());
    const references = filed.get(node)!.add(filing.reference);
    if (references.size > (references.limit ?? 8)) references.limit = 2 * markersAt(node).length;
  }
}

export function markersAt(node: Node): Marker[] {
  fileMarker(node);
  const references = filed.get(node);
  const alive: Marker[] = [];
  references?.forEach((reference) => {
    const marker = reference.deref();
    if (marker) alive.push(marker);
    else references.delete(reference);
  });
  return alive;
}

/** Moves the markers out of a subtree that is about to be removed. */
export function notifyRemoval(root: Node): void {
  for (let node: Node | null = root; node; node = followingBuilt(node, root)) {
    for (const marker of markersAt(node)) marker.removing(root);
  }
}
