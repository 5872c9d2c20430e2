import type { Node } from "../nodes/node.ts";
import { type Marker, markerMoved } from "../tree/_markers.ts";
import { childIndex } from "../tree/_order.ts";
import { AFTER, type Point, pointBefore } from "./_point.ts";

/**
 * One end of a range. It follows mutations by the DOM Standard's rules for live ranges.
 * @internal
 */
export class Boundary implements Point, Marker {
  anchor!: Node;
  at!: number;

  constructor(anchor: Node) {
    this.moveTo({ anchor, at: 0 });
  }

  get offset(): number {
    return this.at === AFTER ? childIndex(this.anchor) + 1 : this.at;
  }

  moveTo({ anchor, at }: Point): void {
    this.anchor = anchor;
    this.at = at;
    markerMoved(this, anchor);
  }

  anchors(): Node[] {
    return [this.anchor];
  }

  removing(root: Node): void {
    this.moveTo(pointBefore(root));
  }

  replacedData(offset: number, removed: number, added: number): void {
    if (this.at > offset) this.at = this.at > offset + removed ? this.at + added - removed : offset;
  }

  split(tail: Node, offset: number): void {
    if (this.at > offset) this.moveTo({ anchor: tail, at: this.at - offset });
  }

  merged(into: Node, offset: number): void {
    if (this.anchor !== into) this.moveTo({ anchor: into, at: offset + this.at });
    else if (this.at === AFTER) this.at = offset;
  }
}
