/** Elements and attributes. In xmldom the parts of a name are plain properties, so here each can be set by itself. */
import type { NodeName } from "../dom/tree/_names.ts";
import { MixedAttr, MixedElement } from "./_bases.ts";
import { isLegacy } from "./_node.ts";
import { placeAfter } from "./_place.ts";
import { LiveNodeList, NodeList } from "./node_list.ts";

function changed({ name, prefix, localName, uri }: NodeName, parts: Partial<NodeName>): NodeName {
  return { name, prefix, localName, uri, ...parts };
}

/**
 * An element.
 *
 * @example
 * ```ts
 * import { DOMParser } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * const document = new DOMParser().parseFromString('<list xmlns="urn:a"/>', "text/xml");
 * document.documentElement!.appendChild(document.createElement("item"));
 * assertEquals(String(document.documentElement), '<list xmlns="urn:a"><item/></list>');
 * ```
 */
export class Element extends MixedElement {
  /** @internal The parser's input, in which an attribute finds its place when it is asked. */
  declare _input: string | undefined;
  /** @internal Where the start tag is in that input. */
  declare _offset: number;

  /** The name as it is written. */
  override get tagName(): string {
    return this._tag.name;
  }
  override set tagName(name: string) {
    this._rename(changed(this._tag, { name }));
  }

  /** The same as `tagName`. */
  override get nodeName(): string {
    return this._tag.name;
  }
  override set nodeName(name: string) {
    this.tagName = name;
  }

  /** The name without its prefix. */
  override get localName(): string | null {
    return this._tag.localName;
  }
  override set localName(localName: string | null) {
    this._rename(changed(this._tag, { localName }));
  }

  /** The prefix. Setting it leaves `tagName` as it is. */
  override get prefix(): string | null {
    return this._tag.prefix;
  }
  override set prefix(prefix: string | null) {
    this._rename(changed(this._tag, { prefix: prefix || null }));
  }

  /** The namespace. */
  override get namespaceURI(): string | null {
    return this._tag.uri;
  }
  override set namespaceURI(uri: string | null) {
    this._rename(changed(this._tag, { uri: uri || null }));
  }

  /** The live list of the children that are elements. */
  override get children(): NodeList<Element> {
    return new NodeList(super.children._source) as NodeList<Element>;
  }

  /** The prefix, a colon and the local name. */
  getQualifiedName(): string {
    return this.prefix ? `${this.prefix}:${this.localName}` : this.localName!;
  }

  /** An attribute's value. A missing one is `null`, or `""` in a document that was parsed in the manner of 0.8. */
  override getAttribute(name: string): string | null {
    return super.getAttribute(name) ?? (isLegacy(this) ? "" : null);
  }

  /** Likewise, by namespace and local name. */
  override getAttributeNS(namespaceURI: string | null, localName: string): string | null {
    return super.getAttributeNS(namespaceURI, localName) ?? (isLegacy(this) ? "" : null);
  }

  /** The descendants with this name; `*` matches all. */
  override getElementsByTagName(name: string): LiveNodeList<Element> {
    return new LiveNodeList(this, super.getElementsByTagName(name) as Iterable<Element>);
  }

  /** The descendants with this namespace and local name; `*` matches all. */
  override getElementsByTagNameNS(namespaceURI: string | null, localName: string): LiveNodeList<Element> {
    return new LiveNodeList(this, super.getElementsByTagNameNS(namespaceURI, localName) as Iterable<Element>);
  }
}

/**
 * An attribute. Its `lineNumber` and `columnNumber` are those of its opening quote.
 *
 * @example
 * ```ts
 * import { DOMParser } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * const root = new DOMParser().parseFromString("<a id='1'/>", "text/xml").documentElement!;
 * assertEquals(String(root.getAttributeNode("id")), ' id="1"');
 * ```
 */
export class Attr extends MixedAttr {
  /** The name as it is written. */
  override get name(): string {
    return this._name.name;
  }
  override set name(name: string) {
    this._setName({ name });
  }

  /** The same as `name`. */
  override get nodeName(): string {
    return this._name.name;
  }
  override set nodeName(name: string) {
    this._setName({ name });
  }

  /** The name without its prefix. */
  override get localName(): string | null {
    return this._name.localName;
  }
  override set localName(localName: string | null) {
    this._setName({ localName });
  }

  /** The prefix. Setting it leaves `name` as it is. */
  override get prefix(): string | null {
    return this._name.prefix;
  }
  override set prefix(prefix: string | null) {
    this._setName({ prefix: prefix || null });
  }

  /** The namespace. */
  override get namespaceURI(): string | null {
    return this._name.uri;
  }
  override set namespaceURI(uri: string | null) {
    this._setName({ uri: uri || null });
  }

  /** The line of a parsed attribute, from 1. */
  override get lineNumber(): number | undefined {
    return placeOf(this)?.[0];
  }

  /** The column of a parsed attribute, from 1. */
  override get columnNumber(): number | undefined {
    return placeOf(this)?.[1];
  }

  /** @internal */
  _setName(parts: Partial<NodeName>): void {
    this._name = changed(this._name, parts);
    this._element?._attributesChanged();
  }
}

/** Few programs ask, so the place is found by reading the start tag again. */
function placeOf(attribute: Attr): [line: number, column: number] | undefined {
  const element = attribute._element as Element | null;
  const input = element?._input;
  if (!input) return undefined;
  const next = /(?:<[^\s>]+)?\s+([^\s=>]+)\s*=\s*("[^"]*"|'[^']*')/y;
  next.lastIndex = element._offset;
  for (let match; (match = next.exec(input));) {
    if (match[1] !== attribute.name) continue;
    return placeAfter(
      input.slice(element._offset, next.lastIndex - match[2].length),
      element.lineNumber!,
      element.columnNumber!,
    );
  }
}
