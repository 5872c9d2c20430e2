/** Canonical XML 1.0 ("C14N" below) and Exclusive XML Canonicalization 1.0, from calls in document order. */
// deno-lint-ignore-file no-control-regex
import { formatCodePoint, XMLNS_NAMESPACE } from "../../core/_chars.ts";
import { NamespaceScope } from "../../core/_namespace_scope.ts";
import type { CanonicalCode } from "../../core/codes/canonical.ts";
import { XmlError, type XmlErrorDetails, type XmlMessages } from "../../core/errors.ts";
import type { XmlName } from "../../core/events.ts";
import { entityReference } from "../_escape.ts";
import { canonicalError } from "./_messages.ts";
import type { CanonicalOptions } from "./canonical_options.ts";

/** An attribute or a namespace declaration, with its name resolved. */
export interface CanonicalAttribute extends XmlName {
  readonly value: string;
}

// C14N 2.3 says what is escaped in text and in attribute values. The other controls are found so as to refuse them.
const TEXT = /[&<>\0-\x08\x0b-\x1f]/g;
const VALUE = /[&<"\0-\x1f]/g;

/** RFC 3986, 3.1: a URI that is not relative starts with a scheme. */
const SCHEME = /^[A-Za-z][A-Za-z\d+.-]*:/;

export class Canonicalizer {
  /** The text so far. The caller may take it, and set it to `""`. */
  output = "";
  /** Whether the root element has started, or was passed over. */
  afterRoot = false;
  readonly #comments: boolean;
  /** In the exclusive form, the prefixes that follow the inclusive rules, with `""` for the default namespace. */
  readonly #inclusivePrefixes: Set<string> | undefined;
  readonly #messages: XmlMessages | undefined;
  /** The namespaces that the output has declared, and their mark at the start of each open element. */
  readonly #rendered = new NamespaceScope();
  readonly #marks: number[] = [];
  /** The prefixes that the current tag declares. */
  readonly #declared: string[] = [];

  constructor({ exclusive, comments, inclusivePrefixes }: CanonicalOptions, messages?: XmlMessages) {
    this.#comments = !!comments;
    this.#messages = messages;
    const list = typeof inclusivePrefixes === "string" ? inclusivePrefixes.match(/\S+/g) : inclusivePrefixes;
    const prefixes = Symbol.iterator in Object(list ?? []) ? [...list ?? []] : [list];
    if (!prefixes.every((prefix) => typeof prefix === "string")) {
      throw new XmlError("invalid-option", { name: "inclusivePrefixes", expected: "a list of prefixes" }, { messages });
    }
    if (exclusive) this.#inclusivePrefixes = new Set(prefixes.map((prefix) => prefix === "#default" ? "" : prefix));
  }

  /** For the first element of a subset, `attributes` must include the declarations that it inherits. */
  startElement(element: XmlName, attributes: readonly CanonicalAttribute[]): void {
    this.afterRoot = true;
    this.#marks.push(this.#rendered.mark);
    let count = 0;
    let isSorted = true;
    let last: CanonicalAttribute | undefined;
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i];
      if (attribute.uri === XMLNS_NAMESPACE) {
        const prefix = attribute.prefix ? attribute.localName : "";
        if (this.#inclusivePrefixes?.has(prefix) ?? true) this.#render(prefix, attribute.value, element);
        continue;
      }
      // Exclusive 3: a namespace is rendered where it is "visibly utilized", by an attribute or by the element.
      if (attribute.uri !== null) this.#render(attribute.prefix!, attribute.uri, element);
      if (last !== undefined && isSorted) isSorted = byNamespace(last, attribute) < 0;
      last = attribute;
      count++;
    }
    // A prefix with no namespace is one that `lenient` let pass.
    if (element.uri !== null || element.prefix === null) this.#render(element.prefix ?? "", element.uri ?? "", element);

    // C14N 2.2: declarations come first, by prefix; then attributes, by namespace and local name.
    let tag = "<" + element.name;
    if (this.#declared.length > 0) tag += this.#declarations();
    if (count < attributes.length) attributes = attributes.filter(({ uri }) => uri !== XMLNS_NAMESPACE);
    if (!isSorted) attributes = attributes.toSorted(byNamespace);
    for (let i = 0; i < count; i++) tag += this.attribute(attributes[i]);
    this.output += tag + ">";
  }

  endElement(name: string): void {
    this.#rendered.restore(this.#marks.pop()!);
    this.output += "</" + name + ">";
  }

  text(text: string): void {
    this.output += this.#escape(text, TEXT);
  }

  comment(text: string, inDocument: boolean): void {
    if (this.#comments) this.#misc(`<!--${text}-->`, inDocument);
  }

  processingInstruction(target: string, data: string, inDocument: boolean): void {
    this.#misc(`<?${target}${data && " "}${data}?>`, inDocument);
  }

  /** An attribute as it stands in a tag, with the space before it. */
  attribute({ name, value }: { name: string; value: string }): string {
    return " " + name + '="' + this.#escape(value, VALUE) + '"';
  }

  /** C14N 2.3: a line feed parts a comment or instruction that is a child of the document from the root element. */
  #misc(markup: string, inDocument: boolean): void {
    this.output += !inDocument ? markup : this.afterRoot ? "\n" + markup : markup + "\n";
  }

  /** Declares a namespace on the current tag, unless the output has it in scope (C14N 2.3, "Namespace Nodes"). */
  #render(prefix: string, uri: string, element: XmlName): void {
    if ((this.#rendered.lookUp(prefix || null) ?? "") === uri) return;
    if (uri === "") {
      if (prefix) throw this.#error("canonical-xml-1.1", { what: `xmlns:${prefix}=""` });
    } else if (!SCHEME.test(uri)) throw this.#error("canonical-relative-namespace", { uri, element: element.name });
    this.#rendered.bind(prefix || null, uri || null);
    this.#declared.push(prefix);
  }

  #declarations(): string {
    let text = "";
    for (const prefix of this.#declared.splice(0).sort(byCodePoints)) {
      const value = this.#rendered.lookUp(prefix || null) ?? "";
      text += this.attribute({ name: prefix ? "xmlns:" + prefix : "xmlns", value });
    }
    return text;
  }

  #escape(text: string, pattern: RegExp): string {
    let result = "";
    let done = 0;
    for (pattern.lastIndex = 0; pattern.test(text); done = pattern.lastIndex) {
      const code = text.charCodeAt(pattern.lastIndex - 1);
      if (code < 0x20 && code !== 9 && code !== 10 && code !== 13) {
        throw this.#error("canonical-xml-1.1", { what: formatCodePoint(code) });
      }
      const reference = entityReference(code) ?? `&#x${code.toString(16).toUpperCase()};`;
      result += text.slice(done, pattern.lastIndex - 1) + reference;
    }
    return done === 0 ? text : result + text.slice(done);
  }

  #error(code: CanonicalCode, details: XmlErrorDetails): XmlError {
    return canonicalError(code, details, { messages: this.#messages });
  }
}

function byNamespace(a: XmlName, b: XmlName): number {
  return a.uri === b.uri ? byCodePoints(localPart(a), localPart(b)) : byCodePoints(a.uri ?? "", b.uri ?? "");
}

function localPart({ name, localName, uri }: XmlName): string {
  return uri === null ? name : localName;
}

/** C14N 2.2 orders by code points. That differs from `<`, which puts a surrogate pair before U+E000. */
function byCodePoints(a: string, b: string): number {
  let i = 0;
  while (i < a.length && i < b.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return i === a.length || i === b.length ? a.length - b.length : a.codePointAt(i)! - b.codePointAt(i)!;
}
