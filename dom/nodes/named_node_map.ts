import { ATTRIBUTE } from "../tree/_constants.ts";
import { fail } from "../tree/_errors.ts";
import { Indexed, type ItemSource } from "./_indexed.ts";
import type { Attr } from "./attr.ts";
import type { Node } from "./node.ts";

/**
 * The nodes of a map, and how its owner changes them.
 * @internal
 */
export interface MapOwner<T extends Node> {
  /** Throws if the map is read-only. */
  check(): void;
  /** Adds `node`, and returns the one that it replaces. */
  set(node: T, byNamespace: boolean): T | null;
  remove(node: T): void;
}

/** A live set of attributes, entities or notations, with `length`, `item(i)`, `[i]` and iteration. */
export class NamedNodeMap<T extends Node = Attr> extends Indexed<T> {
  /** @internal */
  declare readonly _source: ItemSource<T> & readonly T[];
  /** @internal */
  declare readonly _owner: MapOwner<T>;

  /** @internal */
  constructor(nodes: readonly T[], owner: MapOwner<T>) {
    super(nodes);
    this._owner = owner;
  }

  /** @internal Browser code writes `attributes.href`. */
  override _named(name: string | symbol): T | undefined {
    return this.getNamedItem(name as string) ?? undefined;
  }

  /** The node with this `nodeName`, or `null`. */
  getNamedItem(name: string): T | null {
    return this._source.find((node) => node.nodeName === name) ?? null;
  }

  /** The attribute with this namespace and local name, or `null`. */
  getNamedItemNS(namespaceURI: string | null, localName: string): T | null {
    const uri = namespaceURI || null;
    return this._source.find((node) =>
      node.nodeType === ATTRIBUTE && node.namespaceURI === uri && node._localName === localName
    ) ?? null;
  }

  /** Adds `node`, and returns the one of the same name that it replaces. */
  setNamedItem(node: T): T | null {
    return this._owner.set(node, false);
  }

  /** Adds `node`, and returns the one of the same namespace and local name that it replaces. */
  setNamedItemNS(node: T): T | null {
    return this._owner.set(node, true);
  }

  /** Removes a node by name, and returns it. An attribute's default takes its place. */
  removeNamedItem(name: string): T {
    return remove(this._owner, this.getNamedItem(name), name);
  }

  /** Removes a node by namespace and local name, and returns it. */
  removeNamedItemNS(namespaceURI: string | null, localName: string): T {
    return remove(this._owner, this.getNamedItemNS(namespaceURI, localName), localName);
  }

  /** `NamedNodeMap` */
  get [Symbol.toStringTag](): string {
    return "NamedNodeMap";
  }
}

function remove<T extends Node>(owner: MapOwner<T>, node: T | null, name: string): T {
  owner.check();
  owner.remove(node ?? fail("NotFound", `The map has no ${name}`));
  return node!;
}
