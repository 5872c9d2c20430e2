import { isBlank } from "../../core/_chars.ts";
import { ENTITY_REFERENCE, TEXT } from "../tree/_constants.ts";
import type { Copier } from "../tree/_copy.ts";
import { checkWritable, fail } from "../tree/_errors.ts";
import { link, replaceData, unlink } from "../tree/_mutation.ts";
import { notify } from "../tree/_observers.ts";
import { IGNORABLE, READ_ONLY, sharedState } from "../tree/_state.ts";
import { isText } from "../tree/_tree.ts";
import { CharacterData } from "./character_data.ts";
import type { Node } from "./node.ts";

/** A run of text. */
export class Text extends CharacterData {
  /** `TEXT_NODE` */
  override get nodeType(): number {
    return TEXT;
  }

  /** `#text` */
  override get nodeName(): string {
    return "#text";
  }

  /** Whether it is white space in an element that is declared to hold only elements. */
  get isElementContentWhitespace(): boolean {
    return (this._state.flags & IGNORABLE) !== 0 && isBlank(this._data);
  }

  /** The same as `isElementContentWhitespace`. */
  get isIgnorableWhitespace(): boolean {
    return this.isElementContentWhitespace;
  }

  /** The text of this node and the text nodes that adjoin it, also through entity references. */
  get wholeText(): string {
    return adjoining(this).map((text) => text._data).join("");
  }

  /** Cuts the node at `offset`, and answers the rest, which becomes its next sibling. */
  splitText(offset: number): Text {
    checkWritable(this);
    const rest = this.substringData(offset, this.length);
    const at = this.length - rest.length;
    const tail = this._copy({ document: this._document });
    tail._data = rest;
    if (this._parent) link(this._parent, tail, this._next);
    notify(this._document, (each) => each.split?.(this, tail, at));
    replaceData(this, at, rest.length, "");
    return tail;
  }

  /** Puts `content` in the place of `wholeText`, and answers the node that holds it; `null` if it is empty. */
  replaceWholeText(content: string): Text | null {
    const texts = new Set<Node>(adjoining(this));
    const replaced = new Set([...texts].map(outsideReferences));
    for (const node of replaced) {
      if (node._parent) checkWritable(node._parent);
      if (!holdsOnly(node, texts)) fail("NoModificationAllowed", `The entity ${node.nodeName} holds more than text`);
    }
    const place = outsideReferences(this);
    const holder = !content ? null : place === this ? this : this._copy({ document: this._document });
    if (holder) holder.data = content;
    if (holder && holder !== this && place._parent) link(place._parent, holder, place);
    for (const node of replaced) if (node !== holder) unlink(node);
    return holder;
  }

  /** @internal */
  override _copy({ document }: Pick<Copier, "document">): Text {
    return new (this.constructor as typeof Text)(sharedState(document, this._state.flags & ~READ_ONLY), this._data);
  }
}

function isReference(node: Node | null): boolean {
  return node?.nodeType === ENTITY_REFERENCE;
}

/** The outermost entity reference that `node` stands in with no element between, or else `node`. */
function outsideReferences(node: Node): Node {
  while (isReference(node._parent)) node = node._parent!;
  return node;
}

function holdsOnly(root: Node, texts: ReadonlySet<Node>): boolean {
  if (!isReference(root)) return texts.has(root);
  for (let child = root.firstChild; child; child = child._next) if (!holdsOnly(child, texts)) return false;
  return true;
}

/** The logically adjacent text nodes, in document order. */
function adjoining(text: Text): Text[] {
  return [...run(text, "_previous", "lastChild").reverse(), text, ...run(text, "_next", "firstChild")];
}

function run(from: Node, sibling: "_next" | "_previous", child: "firstChild" | "lastChild"): Text[] {
  const texts = [];
  for (let node: Node | null = from;;) {
    while (!node[sibling] && isReference(node._parent)) node = node._parent!;
    node = node[sibling];
    while (isReference(node) && node![child]) node = node![child];
    if (node && isText(node)) texts.push(node);
    // An empty reference ends the run in the `web` dialect, as it stands for text that is not known.
    else if (!node || !isReference(node) || node._document._web) return texts;
  }
}
