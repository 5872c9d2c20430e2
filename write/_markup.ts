/** Turns calls into well-formed text. The writer, `serializeEvents` and the DOM's serializer all go through it. */
import { isBlank, isHighSurrogate } from "../core/_chars.ts";
import { XmlError } from "../core/errors.ts";
import { Doctype } from "./_doctype.ts";
import { badArgument, Escaper, misplaced, type Repertoire } from "./_escape.ts";
import { Indenter } from "./_indenter.ts";
import { predefined } from "./_raw_value.ts";
import { type Name, StartTags } from "./_start_tags.ts";
import type { WritableAttribute } from "./writable_events.ts";
import type { WriteOptions } from "./write_options.ts";
import { writeError } from "./_messages.ts";

/** What a {@linkcode Markup} needs to know beside the user's options. */
export interface MarkupTarget {
  /** Allows any content at the top level, or none, and references to entities that are not declared. */
  fragment?: boolean;
  /** Names the encoding in the declaration, and limits the characters. The option `encoding` is not looked at. */
  encoding?: Repertoire;
  /** The text becomes a file: the declaration is on by default, and with `indent` the last line is ended. */
  bytes?: boolean;
  /** How far `indent` looks ahead for text. `Infinity` is exact, and holds all output back until `end()`. */
  lookahead?: number;
}

/**
 * Call the methods in document order, then `end()`; `take()` collects the text at any time. A call that cannot be
 * written throws an `XmlError` and writes nothing.
 */
export class Markup {
  readonly #options: WriteOptions;
  readonly #target: MarkupTarget;
  readonly #escaper: Escaper;
  readonly #tags: StartTags;
  readonly #indent: string;
  readonly #indenter: Indenter | undefined;
  readonly #open: Name[] = [];
  #state: "start" | "content" | "doctype" | "cdata" | "half" | "ended" = "start";
  #text = "";
  /** The last start tag still lacks its `>`, as it may become `/>`. */
  #inTag = false;
  #hasRoot = false;
  #version = "1.0";
  #standalone: boolean | null = null;
  /** The last two characters of the open CDATA section. */
  #cdataEnd: string | undefined;
  /** The first half of a surrogate pair that a piece of text ended in. */
  #half = "";

  /** Throws for a bad option. */
  constructor(options: WriteOptions = {}, target: MarkupTarget = {}) {
    this.#options = options;
    this.#target = target;
    this.#escaper = new Escaper(target.encoding);
    this.#tags = new StartTags(this.#escaper, (name) => this.#checkEntity(name));
    this.#indent = indentUnit(options.indent);
    if (this.#indent) this.#indenter = new Indenter(this.#indent, target.lookahead);
    this.xmlDecl("1.0", null);
  }

  /** The number of open elements. */
  get depth(): number {
    return this.#open.length;
  }

  /** About how much text has not been taken. */
  get length(): number {
    return this.#text.length + (this.#indenter?.held ?? 0);
  }

  /** The DOCTYPE between `startDoctype` and `endDoctype`, which takes the declarations. Throws at other times. */
  get doctype(): Doctype {
    if (this.#state !== "doctype") throw misplaced("a part of a DTD");
    return this.#tags.doctype!;
  }

  /** Whether a DOCTYPE is open. */
  get inDoctype(): boolean {
    return this.#state === "doctype";
  }

  /** Returns the text that is ready, and forgets it. It never ends inside a surrogate pair. */
  take(): string {
    let text = this.#text;
    if (this.#indenter) [text, this.#text] = this.#indenter.release(text, this.#state === "ended");
    else this.#text = "";
    return text;
  }

  /** Before anything else: the document's own version and `standalone`, which the options override. */
  xmlDecl(version: string, standalone?: boolean | null): void {
    if (this.#state !== "start") throw misplaced("the XML declaration");
    const options = this.#options;
    version = options.version ?? version;
    if (typeof version !== "string" || !/^1\.\d+$/.test(version)) throw badArgument(version, "a version of XML");
    standalone = options.standalone ?? standalone ?? null;
    // "no" would pass for true.
    if (standalone !== null && typeof standalone !== "boolean") throw badArgument(standalone, "standalone, a boolean");
    this.#version = version;
    this.#standalone = standalone;
    // A document with no declaration is read as XML 1.0.
    this.#escaper.xml11 = version === "1.1" && (options.declaration !== false || this.#target.fragment === true);
  }

  /** Opens the DOCTYPE. An id that is missing is `null`, not `""`. */
  startDoctype(name: string, publicId?: string | null, systemId?: string | null): void {
    this.#expectContent();
    if (this.#hasRoot || this.#tags.doctype) throw misplaced("a DOCTYPE");
    this.#tags.doctype = new Doctype(this.#escaper, name, publicId, systemId);
    this.#state = "doctype";
  }

  /** Closes the DOCTYPE. `internalSubset`, the text between `[` and `]`, replaces any declarations that were made. */
  endDoctype(internalSubset?: string | null): void {
    const { doctype } = this;
    if (internalSubset) doctype.useSubset(internalSubset);
    this.#state = "content";
    this.#child(doctype.finish(this.#indent));
  }

  /**
   * Writes a start tag, and adds the namespace declarations that it lacks.
   *
   * @param uri `null` or `""` for no namespace, `undefined` for whichever is in scope. A prefix with no URI must be in
   * scope. A URI wins over a declaration among the attributes that contradicts it.
   * @param attributes They are not kept. One with `specified: false` is left out if a DOCTYPE was written.
   * @param plain The names were made without namespaces, so those with no URI are written as they are.
   */
  startElement(
    name: string,
    uri: string | null | undefined,
    attributes: readonly WritableAttribute[],
    plain = false,
  ): void {
    if (this.#state !== "content") this.#expectContent();
    const depth = this.#open.length;
    if (depth === 0 && this.#hasRoot && !this.#target.fragment) throw writeError("write-second-root", { name });
    const element = this.#tags.element(name);
    this.#child(this.#tags.open(element, uri, attributes, plain || this.#options.namespaces === false, depth));
    this.#indenter?.enter(attributes.find(({ name }) => name === "xml:space")?.value);
    this.#open.push(element);
    this.#inTag = this.#hasRoot = true;
  }

  /** Closes the open element, which must be called `name` if that is given. `empty` ends the tag of an empty one. */
  endElement(name?: string, empty = "/>"): void {
    if (this.#state !== "content") this.#expectContent();
    const open = this.#open;
    if (open.length === 0) throw misplaced(`</${name ?? ""}>`);
    const element = open[open.length - 1];
    if (name !== undefined && name !== element.text) {
      throw writeError("write-wrong-end-tag", { name, open: element.text });
    }
    open.pop();
    if (this.#indenter) this.#text = this.#indenter.leave(this.#text);
    this.#text += this.#inTag ? empty : element.endTag;
    this.#inTag = false;
  }

  /** Writes text, or a piece of the open CDATA section. Pieces may be cut anywhere. */
  text(text: string, ignorable = false): void {
    if (typeof text !== "string") throw badArgument(text, "text");
    if (this.#state !== "content" && this.#state !== "cdata" && this.#state !== "half") this.#expectContent();
    if (text === "") return;
    if (this.#open.length === 0 && !this.#target.fragment) {
      if (!isBlank(text)) throw misplaced("text");
      if (!this.#indenter) this.#text += text;
      return;
    }
    if (this.#half !== "") text = this.#half + text;
    const half = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
    if (half !== "") text = text.slice(0, -1);
    if (this.#cdataEnd !== undefined) this.#cdataText(text, this.#cdataEnd);
    else {
      let escaped = this.#escaper.text(text);
      if (ignorable && escaped !== text && isBlank(text)) escaped = this.#tags.doctype?.whitespace(text) ?? escaped;
      this.#closeTag();
      this.#text = this.#indenter ? this.#indenter.text(this.#text, escaped, ignorable) : this.#text + escaped;
    }
    this.#half = half;
    this.#state = half !== "" ? "half" : this.#cdataEnd === undefined ? "content" : "cdata";
  }

  /** Opens a CDATA section, which `text` fills. It is split around `]]>` and characters that need a reference. */
  startCdata(): void {
    this.#inline("<![CDATA[", "a CDATA section");
    this.#state = "cdata";
    this.#cdataEnd = "";
  }

  /** Closes the CDATA section. */
  endCdata(): void {
    if (this.#state === "half") this.#expectContent();
    if (this.#state !== "cdata") throw misplaced("the end of a CDATA section");
    this.#text += "]]>";
    this.#state = "content";
    this.#cdataEnd = undefined;
  }

  /** Writes `&name;`. Outside a fragment, the DOCTYPE must be able to declare it. */
  entityReference(name: string): void {
    this.#checkEntity(this.#escaper.name(name));
    this.#inline(`&${name};`, "an entity reference");
  }

  /** Writes a reference to an entity that was not read, by the name that the scanner reports. */
  skippedEntity(name: string): void {
    if (this.inDoctype) this.doctype.skippedEntity(name);
    else if (name !== "[dtd]") this.entityReference(name);
  }

  /** Writes a comment, also in the DOCTYPE. */
  comment(text: string): void {
    if (this.inDoctype && this.doctype.muted) return;
    if (/--|-$/.test(this.#escaper.literal(text, "a comment"))) throw writeError("write-bad-comment");
    this.#misc(`<!--${text}-->`);
  }

  /** Writes a processing instruction, also in the DOCTYPE. */
  processingInstruction(target: string, data: string): void {
    if (this.inDoctype && this.doctype.muted) return;
    this.#escaper.literal(data, "a processing instruction");
    if (/^xml$/i.test(this.#escaper.name(target)) || /\?>|^[ \t\n]/.test(data)) {
      throw writeError("write-bad-instruction");
    }
    this.#misc(`<?${target}${data && " "}${data}?>`);
  }

  /** Tells `indent` that the open element holds text, for a caller that can see further ahead than it does. */
  markMixed(): void {
    if (this.#indenter) this.#text = this.#indenter.mixed(this.#text);
  }

  /** Checks that the document is whole. `take()` then gives all the rest. */
  end(): void {
    this.#expectContent();
    if (this.#open.length > 0) throw writeError("write-unclosed", { what: `<${this.#open.at(-1)!.text}>` });
    if (!this.#hasRoot && !this.#target.fragment) throw writeError("write-no-root");
    if (this.#indenter && this.#target.bytes && !this.#target.fragment) this.#text += "\n";
    this.#state = "ended";
  }

  /** Throws unless markup can come now. The first call writes the XML declaration. */
  #expectContent(): void {
    const state = this.#state;
    if (state === "content") return;
    if (state === "ended") throw writeError("write-after-end");
    // The other half never came, which makes this throw.
    if (state === "half") this.#escaper.text(this.#half);
    if (state !== "start") {
      throw writeError("write-unclosed", { what: state === "cdata" ? "<![CDATA[" : "<!DOCTYPE" });
    }
    this.#state = "content";
    const { encoding, bytes } = this.#target;
    const standalone = this.#standalone;
    const needed = this.#version === "1.1" || standalone || this.#options.standalone != null;
    if (!(this.#options.declaration ?? (bytes || needed))) return;
    this.#text += `<?xml version="${this.#version}"${encoding ? ` encoding="${encoding.name}"` : ""}${
      standalone === null ? "" : ` standalone="${standalone ? "yes" : "no"}"`
    }?>`;
  }

  #closeTag(): void {
    if (!this.#inTag) return;
    this.#text += ">";
    this.#inTag = false;
  }

  /** Markup that may start a line. */
  #child(markup: string): void {
    this.#closeTag();
    if (this.#indenter) this.#text = this.#indenter.child(this.#text);
    this.#text += markup;
  }

  /** Markup that counts as text. */
  #inline(markup: string, what: string): void {
    this.#expectContent();
    if (this.#open.length === 0 && !this.#target.fragment) throw misplaced(what);
    this.#closeTag();
    this.markMixed();
    this.#text += markup;
  }

  #misc(markup: string): void {
    if (this.inDoctype) return this.doctype.add(markup);
    this.#expectContent();
    this.#child(markup);
  }

  #cdataText(text: string, before: string): void {
    const whole = before + text;
    const split = whole.split("]]>").map((part) => this.#escaper.cdata(part)).join("]]]]><![CDATA[>");
    this.#text += split.slice(before.length);
    this.#cdataEnd = whole.endsWith("]]") ? "]]" : whole.endsWith("]") ? "]" : "";
  }

  #checkEntity(name: string): void {
    if (this.#target.fragment || predefined(name) || this.#tags.doctype?.allows(name, !!this.#standalone)) return;
    throw writeError("write-undeclared-entity", { name });
  }
}

function indentUnit(indent: WriteOptions["indent"]): string {
  if (!indent) return "";
  if (indent === true) return "  ";
  if (typeof indent === "string" ? /^[ \t]+$/.test(indent) : Number.isInteger(indent) && indent > 0 && indent <= 100) {
    return typeof indent === "string" ? indent : " ".repeat(indent);
  }
  throw new XmlError("invalid-option", { name: "indent", expected: "0 to 100, or a string of spaces and tabs" });
}
