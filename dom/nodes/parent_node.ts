import { compileSelector } from "../selectors/mod.ts";
import { hasClasses, parseTokens } from "../tree/_classes.ts";
import { Container } from "../tree/_container.ts";
import { descendants } from "../tree/_descendants.ts";
import { childrenOf, insertMixed } from "../tree/_mutation.ts";
import { elementFrom, findElements, isElement } from "../tree/_tree.ts";
import type { Element } from "./element.ts";
import type { Node } from "./node.ts";
import { NodeList } from "./node_list.ts";

/** What documents, fragments and elements share: finding the elements in them, and adding children. */
export abstract class ParentNode extends Container {
  /** The live list of the children that are elements. */
  get children(): NodeList<Element> {
    return this._children(isElement).list as NodeList<Element>;
  }

  /** The first child that is an element. */
  get firstElementChild(): Element | null {
    return elementFrom(this._firstBuilt, "_next");
  }

  /** The last child that is an element. */
  get lastElementChild(): Element | null {
    return elementFrom(this._last, "_previous");
  }

  /** The number of children that are elements. */
  get childElementCount(): number {
    return this.children.length;
  }

  /** Inserts nodes, and strings as text, after the last child. */
  append(...nodes: (Node | string)[]): void {
    insertMixed(this, nodes, null);
  }

  /** Inserts nodes, and strings as text, before the first child. */
  prepend(...nodes: (Node | string)[]): void {
    insertMixed(this, nodes, this.firstChild);
  }

  /** Puts nodes, and strings as text, in the place of all children. */
  replaceChildren(...nodes: (Node | string)[]): void {
    insertMixed(this, nodes, null, childrenOf(this));
  }

  /** The live list of the descendants with this name as written; `*` matches all. */
  getElementsByTagName(name: string): NodeList<Element> {
    return descendants(this, `<${name}`, (element) => name === "*" || element._tag.name === name);
  }

  /** The live list of the descendants with this namespace and local name; `*` matches all of either. */
  getElementsByTagNameNS(namespaceURI: string | null, localName: string): NodeList<Element> {
    const uri = namespaceURI || null;
    const test = (node: Element): boolean =>
      (uri === "*" || node._tag.uri === uri) && (localName === "*" || node._localName === localName);
    return descendants(this, JSON.stringify([uri, localName]), test);
  }

  /** The live list of the descendants that have all of these classes, which are separated by white space. */
  getElementsByClassName(classNames: string): NodeList<Element> {
    const names = parseTokens(`${classNames}`);
    return descendants(this, `.${classNames}`, (element) => hasClasses(element, names));
  }

  /** The first descendant that matches a CSS selector. A selector that is not understood is a `SyntaxError`. */
  querySelector(selector: string): Element | null {
    return findElements(this, compileSelector(`${selector}`), 1)[0] ?? null;
  }

  /** All descendants that match a CSS selector, as a list that is not live. */
  querySelectorAll(selector: string): NodeList<Element> {
    return new NodeList(findElements(this, compileSelector(`${selector}`), Infinity));
  }
}
