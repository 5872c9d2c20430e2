import { fail } from "../tree/_errors.ts";
import { replaceData } from "../tree/_mutation.ts";
import type { NodeState } from "../tree/_state.ts";
import { Node } from "./node.ts";

/** A node that holds a string. Offsets and counts are in UTF-16 units; an offset past the end is an `IndexSizeError`. */
export abstract class CharacterData extends Node {
  /** @internal */
  declare _data: string;

  /** @internal */
  constructor(state: NodeState, data: string) {
    super(state);
    this._data = data;
  }

  /** The string. */
  get data(): string {
    return this._data;
  }
  set data(value: string) {
    replaceData(this, 0, this._data.length, value === null ? "" : `${value}`);
  }

  /** The same as `data`. */
  override get nodeValue(): string {
    return this._data;
  }
  override set nodeValue(value: string | null) {
    this.data = value ?? "";
  }

  /** The same as `data`. */
  override get textContent(): string {
    return this._data;
  }
  override set textContent(value: string | null) {
    this.data = value ?? "";
  }

  /** The length of `data`. */
  get length(): number {
    return this._data.length;
  }

  /** Up to `count` units from `offset` on. */
  substringData(offset: number, count: number): string {
    if (offset >>> 0 > this.length || (count < 0 && !this._document._web)) {
      fail("IndexSize", `Offset ${offset} and count ${count} do not fit data of length ${this.length}`);
    }
    return this._data.slice(offset >>> 0, (offset >>> 0) + (count >>> 0));
  }

  /** Adds `data` at the end. */
  appendData(data: string): void {
    replaceData(this, this.length, 0, `${data}`);
  }

  /** Adds `data` at `offset`. */
  insertData(offset: number, data: string): void {
    this.replaceData(offset, 0, data);
  }

  /** Removes up to `count` units from `offset` on. */
  deleteData(offset: number, count: number): void {
    this.replaceData(offset, count, "");
  }

  /** Puts `data` in the place of up to `count` units from `offset` on. */
  replaceData(offset: number, count: number, data: string): void {
    replaceData(this, offset >>> 0, this.substringData(offset, count).length, `${data}`);
  }
}
