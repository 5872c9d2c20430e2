/** Writes the default form. */
import type { Markup } from "../write/_markup.ts";
import { badOption, type Form, isFields } from "./_form.ts";
import type { KeyPath } from "./_key_path.ts";
import { objectsError } from "./_messages.ts";
import type { Fields } from "./_put.ts";
import { isList, isPlain, notText, scalarText } from "./_scalars.ts";
import { type Frame, ValueWriter } from "./_value_writer.ts";
import type { StringifyOptions } from "./options.ts";

export class ObjectWriter extends ValueWriter {
  readonly #document: unknown;
  readonly #attributePrefix: string;
  readonly #textKey: string;
  readonly #indents: boolean;
  /** With the option `fragment`, there may be any number of outermost elements, and text. */
  readonly #fragment: boolean;
  #hasRoot = false;

  constructor(document: unknown, markup: Markup, form: Form, options: StringifyOptions, canWait: boolean) {
    super(markup, form.attributePrefix, options, canWait);
    if (form.attributePrefix === "") {
      throw badOption("attributePrefix", "a string that tells attributes from elements", options.messages);
    }
    this.#document = document;
    this.#attributePrefix = form.attributePrefix;
    this.#textKey = form.textKey;
    this.#indents = !!options.indent;
    this.#fragment = !!options.fragment;
  }

  protected override advance(frame: Frame): boolean {
    if (frame.value === null) this.#startDocument(frame);
    const { keys, value: object } = frame;
    while (frame.next < keys.length) {
      const key = frame.key = keys[frame.next++];
      frame.index = -1;
      if (key === this.#textKey) this.#content(object![key]);
      else if (!this.#isAttribute(key)) {
        this.#element(frame, object![key], false);
        return true;
      }
    }
    if (frame.parent === null) return this.#endDocument(frame);
    this.markup.endElement();
    this.pop();
    return true;
  }

  protected override item(frame: Frame, value: unknown): void {
    this.#element(frame, value, true);
  }

  protected override attributePath(key: string): KeyPath {
    return [key];
  }

  /** Looks at all keys before anything is written, so that a stream fails before its first byte. */
  #startDocument(frame: Frame): void {
    const document = this.#document;
    if (!isFields(document)) throw this.located(objectsError("object-root"));
    frame.value = document;
    const keys = frame.keys = Object.keys(document).filter((key) => document[key] !== undefined);
    const stray = keys.find((key, i) => {
      if (key === this.#textKey) return !this.#fragment;
      return this.#isAttribute(key) || (i > 0 && !this.#fragment);
    });
    if (stray !== undefined) throw this.located(objectsError("object-root"), [stray]);
  }

  #endDocument(frame: Frame): false {
    frame.index = -1;
    if (!this.#hasRoot && !this.#fragment) throw this.located(objectsError("object-root"));
    return false;
  }

  /** Writes an element under the frame's key, or opens it or its list for the next steps. */
  #element(frame: Frame, value: unknown, inList: boolean): void {
    if (typeof value === "string") return this.#leaf(frame, value);
    if (value === undefined) return;
    if (value === null) return this.#leaf(frame, "");
    if (isPlain(value)) return this.#open(frame, value);
    const text = Array.isArray(value) ? undefined : scalarText(value);
    if (text !== undefined) this.#leaf(frame, text);
    else if (isList(value)) {
      if (inList) throw this.located(objectsError("object-nested-list"));
      this.openList(frame, value);
    } else if (isFields(value)) this.#open(frame, value);
    else throw this.located(notText(value));
  }

  #name(frame: Frame): void {
    if (frame.parent === null) {
      if (this.#hasRoot && !this.#fragment) throw this.located(objectsError("object-root"));
      this.#hasRoot = true;
    }
    this.tags.element(frame.key!);
  }

  #leaf(frame: Frame, text: string): void {
    this.#name(frame);
    this.startTag();
    this.text(text);
    this.markup.endElement();
  }

  #open(outer: Frame, object: Fields): void {
    this.#name(outer);
    const keys = Object.keys(object);
    /** The index of the first key that is no attribute. */
    let first = keys.length;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (this.#isAttribute(key) && key !== this.#textKey) this.attribute(key, object[key]);
      else if (i < first) first = i;
    }
    this.startTag();
    if (first === keys.length) return this.markup.endElement();
    // Line breaks would become part of the text.
    if (this.#indents && keys.includes(this.#textKey) && (object[this.#textKey] ?? "") !== "") this.markup.markMixed();
    const frame = this.push(object);
    frame.keys = keys;
    frame.next = first;
  }

  #content(value: unknown): void {
    const text = scalarText(value ?? "");
    if (text === undefined) throw this.located(notText(value));
    this.text(text);
  }

  #isAttribute(key: string): boolean {
    const prefix = this.#attributePrefix;
    return key.charCodeAt(0) === prefix.charCodeAt(0) && (prefix.length === 1 || key.startsWith(prefix));
  }
}
