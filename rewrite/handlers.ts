import type { StartElementEvent } from "../core/events.ts";
import type { DialectOptions } from "../dom/build/options.ts";
import type { Element } from "../dom/nodes/element.ts";
import type { SelectOptions } from "../select/options.ts";

/** The options of `rewrite`: those of every function that takes paths, and the `dialect` of the elements it builds. */
export interface RewriteOptions extends SelectOptions, DialectOptions {}

/** What `rewrite` calls for each match of a path, in this order. A promise that is returned is awaited. */
export interface RewriteHandler {
  /** Gets the start tag, through which it can edit the element. */
  start?(tag: RewriteTag): unknown;
  /** Gets the whole text content. If it returns another string, that replaces the content. */
  text?(value: string): string | null | void | PromiseLike<string | null | void>;
  /** Gets the element as the root of a document of its own. If it changes that, the element is written anew. */
  element?(element: Element): unknown;
}

/** How the content that is given to a {@linkcode RewriteTag} is meant. */
export interface ContentOptions {
  /** It is markup, and must be well-formed at its place. Default: `false`, for text. */
  xml?: boolean;
}

/** A start tag, as the edits so far have left it. It can be edited only until its handler has finished. */
export interface RewriteTag extends StartElementEvent {
  /** Changes an attribute, which keeps its place and quotes, or adds one at the end. */
  setAttribute(name: string, value: string): this;
  /** Removes an attribute, if it is there, with the white space before it. */
  removeAttribute(name: string): this;
  /** Gives an attribute, if it is there, another name. It keeps its place, and replaces one that had that name. */
  renameAttribute(name: string, newName: string): this;
  /** Changes the name in the start tag and the end tag. A prefix must be declared. */
  rename(name: string): this;
  /** Inserts content right before the element. */
  before(content: string, options?: ContentOptions): this;
  /** Inserts content right after the element. */
  after(content: string, options?: ContentOptions): this;
  /** Inserts content right after the start tag. */
  prepend(content: string, options?: ContentOptions): this;
  /** Inserts content right before the end tag. */
  append(content: string, options?: ContentOptions): this;
  /** Puts content in the place of the element. */
  replace(content: string, options?: ContentOptions): this;
  /** Puts content in the place of all that the element holds. */
  setContent(content: string, options?: ContentOptions): this;
  /** Removes the element with all that it holds. */
  remove(): this;
  /** Removes the tags and keeps the content. The child elements take over the namespace declarations. */
  unwrap(): this;
}
