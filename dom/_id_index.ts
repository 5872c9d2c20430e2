/** `getElementById` */
import type { Name } from "./_names.ts";
import { comparePosition, PRECEDING } from "./_order.ts";
import { following, isElement } from "./_tree.ts";
import type { Attr } from "./attr.ts";
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import type { Node } from "./node.ts";

/** The keyword of an attribute's type, from the DTD or else from the event that the attribute came in. */
export function attributeType(element: Element, attribute: Name & { readonly type?: string }): string | null {
  const declared = element._declarations?.get(attribute.name)?.attributeType;
  if (declared) return declared.startsWith("(") ? "ENUMERATION" : declared.split(" ")[0];
  return attribute.type === "CDATA" ? null : attribute.type ?? null;
}

function idsOf(element: Element): string[] {
  const { attributes, hasNodes } = element._tag;
  const ids = [];
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    const isId = (attribute.name === "id" && element._document._web) ||
      (hasNodes ? (attribute as Attr).isId : attributeType(element, attribute) === "ID");
    if (isId) ids.push(element._valueAt(i));
  }
  return ids;
}

/**
 * The first element for each id. Mutations add to it; an entry is checked when it is read, so it may be stale.
 * @internal
 */
export class IdIndex {
  readonly #document: Document;
  readonly #first = new Map<string, Element>();
  /** The ids that were seen on several elements: losing one of those takes a new search. */
  readonly #repeated = new Set<string>();

  constructor(document: Document) {
    this.#document = document;
    document._watched = true;
    this.#build();
  }

  get(id: string): Element | null {
    if (!this.#current(id) && this.#repeated.has(id)) this.#build();
    return this.#current(id);
  }

  /** Accounts for a subtree, just inserted (`sign` 1) or about to be removed (-1). */
  adjust(root: Node, sign: number): void {
    if (root === this.#document.doctype) return void (this.#document._ids = null);
    let connected: boolean | undefined;
    for (let node: Node | null = root; node; node = following(node, root)) {
      if (!isElement(node)) continue;
      for (const id of idsOf(node)) {
        if (!(connected ??= root.isConnected)) return;
        if (sign > 0) this.#add(id, node);
        else if (this.#first.get(id) === node) this.#first.delete(id);
      }
    }
  }

  /** Accounts for a change in the attributes of `element`. */
  update(element: Element): void {
    for (const id of idsOf(element)) if (element.isConnected) this.#add(id, element);
  }

  #current(id: string): Element | null {
    const element = this.#first.get(id);
    return element && idsOf(element).includes(id) && this.#document.contains(element) ? element : null;
  }

  #add(id: string, element: Element): void {
    const known = this.#current(id);
    if (known === element || (!known && this.#repeated.has(id))) return;
    if (known) this.#repeated.add(id);
    if (!known || comparePosition(known, element) & PRECEDING) this.#first.set(id, element);
  }

  #build(): void {
    const root = this.#document;
    this.#first.clear();
    this.#repeated.clear();
    for (let node = root._firstNode; node; node = following(node, root)) {
      if (!isElement(node)) continue;
      for (const id of idsOf(node)) {
        if (this.#first.has(id)) this.#repeated.add(id);
        else this.#first.set(id, node);
      }
    }
  }
}
