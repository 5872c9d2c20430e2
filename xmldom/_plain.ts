/**
 * The main entry's collections are proxies. xmldom's are plain objects with their items as properties, which programs index in
 * their inner loops, many times as fast. These base classes have the main entry's methods, but make no proxy.
 */
import type { Attr } from "../dom/nodes/attr.ts";
import { NamedNodeMap } from "../dom/nodes/named_node_map.ts";
import type { Node } from "../dom/nodes/node.ts";
import { NodeList } from "../dom/nodes/node_list.ts";

/** @internal */
export interface Items<T> {
  [index: number]: T;
  length: number;
  /** @internal */
  get _source(): unknown;
  /** @internal */
  get _owner(): unknown;
}

export const /** @internal */ PlainList: new <T extends Node>() => Items<T> & NodeList<T> =
  /* @__PURE__ */ withoutProxy(NodeList);
export const /** @internal */ PlainMap: new () => Items<Attr> & NamedNodeMap = /* @__PURE__ */ withoutProxy(
  NamedNodeMap,
);

function withoutProxy({ prototype }: { prototype: object }): never {
  return Object.assign(function (): void {}, { prototype }) as never;
}

/** Makes `items` the items of `list`, which had `oldLength`. */
export function fill<T>(list: Items<T>, oldLength: number, items: readonly T[]): void {
  for (let i = 0; i < items.length; i++) list[i] = items[i];
  for (let i = oldLength; i > items.length;) delete list[--i];
}
