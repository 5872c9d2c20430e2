/** Start tags: their names, their attributes, and the namespace declarations that those need. */
import { isQName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../core/_chars.ts";
import type { XmlError } from "../core/errors.ts";
import type { Doctype } from "./_doctype.ts";
import type { Escaper } from "./_escape.ts";
import { rawValue } from "./_raw_value.ts";
import type { WritableAttribute } from "./writable_events.ts";
import { writeError } from "./_messages.ts";

/** A name that was checked, with the pieces of markup that it is part of. */
export interface Name {
  readonly text: string;
  /** `""` for none. */
  readonly prefix: string;
  readonly localName: string;
  readonly qualified: boolean;
  /** The prefix that an attribute of this name declares. */
  readonly declares: string | undefined;
  readonly startTag: string;
  readonly endTag: string;
  readonly attribute: string;
  /** The last tag that had it as an attribute. */
  tag: number;
}

interface Binding {
  readonly prefix: string;
  readonly uri: string;
  readonly depth: number;
  readonly outer: Binding | undefined;
  /** Made by a plain `xmlns` attribute on an element with no URI: the caller does not track namespaces. */
  readonly untracked: boolean;
  /** The last tag that relies on it. */
  tag: number;
}

const MAX_CACHED_NAMES = 2048;

/** Writes start tags, and keeps the namespaces in scope. */
export class StartTags {
  /** The DOCTYPE that was written, whose defaults need not be. */
  doctype: Doctype | undefined;
  readonly #escaper: Escaper;
  readonly #checkEntity: (name: string) => void;
  readonly #names = new Map<string, Name>();
  readonly #scope = new Map<string, Binding>();
  readonly #bindings: Binding[] = [];
  /** The number of the tag in the making, its depth, and the declarations that had to be added to it. */
  #tag = 0;
  #depth = -1;
  #added = "";

  constructor(escaper: Escaper, checkEntity: (name: string) => void) {
    this.#escaper = escaper;
    this.#checkEntity = checkEntity;
    this.#bind("xml", XML_NAMESPACE);
  }

  /** Checks an element's name. */
  element(text: string): Name {
    if (this.#names.size > MAX_CACHED_NAMES) this.#names.clear();
    return this.#name(text);
  }

  /** The tag without its closing `>`. The arguments are those of `Markup.startElement`. */
  open(
    element: Name,
    uri: string | null | undefined,
    attributes: readonly WritableAttribute[],
    plain: boolean,
    depth: number,
  ): string {
    // This ends the scopes of closed elements, and of a tag that failed.
    while (this.#bindings[this.#bindings.length - 1].depth >= depth) {
      const { prefix, outer } = this.#bindings.pop()!;
      if (outer) this.#scope.set(prefix, outer);
      else this.#scope.delete(prefix);
    }
    this.#tag++;
    this.#depth = depth;
    this.#added = "";
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i];
      if (attribute.name?.[0] === "x") this.#declare(attribute, element, uri, plain);
    }
    if (uri || !plain) this.#placeElement(element, uri);
    const text = attributes.length === 0 ? "" : this.#attributes(element, attributes, plain);
    return element.startTag + this.#added + text;
  }

  /** Binds the prefix that `attribute` declares, if it is a declaration. The element's own URI has the last word. */
  #declare(attribute: WritableAttribute, element: Name, uri: string | null | undefined, plain: boolean): void {
    const name = this.#name(attribute.name);
    const prefix = name.declares;
    if (prefix === undefined) return;
    const untracked = !uri && !attribute.uri;
    let value = attribute.value;
    if (prefix === element.prefix && (uri || (uri !== undefined && !prefix && !untracked && !plain))) value = uri ?? "";
    if (!untracked || !(plain || isPlain(attribute, name))) this.#checkBinding(prefix, value);
    this.#bind(prefix, value, untracked);
  }

  #placeElement(element: Name, uri: string | null | undefined): void {
    const { prefix } = element;
    if (!element.qualified || prefix === "xmlns") throw badName(element);
    const binding = this.#scope.get(prefix);
    if (uri ? binding?.uri !== uri : !prefix && uri !== undefined && binding?.uri && !binding.untracked) {
      this.#add(prefix, uri ?? "");
    } else if (binding?.uri) binding.tag = this.#tag;
    else if (prefix) throw writeError("write-unbound-prefix", { name: element.text });
  }

  #attributes(element: Name, attributes: readonly WritableAttribute[], plain: boolean): string {
    let text = "";
    let first: Name | undefined;
    let expandedNames: Set<string> | undefined;
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i];
      let name = this.#name(attribute.name);
      let { value } = attribute;
      let repeated = false;
      if (name.declares !== undefined) value = this.#scope.get(name.declares)!.uri;
      else if (
        attribute.uri || (name.localName !== name.text || !name.qualified) && !plain && !isPlain(attribute, name)
      ) {
        name = this.#placeAttribute(name, attribute.uri);
        // Two prefixes can stand for one namespace.
        if (name.prefix !== (first ??= name).prefix) {
          expandedNames ??= new Set();
          const uri = this.#scope.get(name.prefix)!.uri;
          const twin = this.#names.get(`${first.prefix}:${name.localName}`);
          repeated = (twin?.tag === this.#tag && this.#scope.get(first.prefix)!.uri === uri) ||
            expandedNames.size === expandedNames.add(`${name.localName} ${uri}`).size;
        } else repeated = expandedNames?.has(`${name.localName} ${this.#scope.get(name.prefix)!.uri}`) ?? false;
      }
      if (repeated || name.tag === this.#tag) {
        throw writeError("write-repeated-attribute", { element: element.text, name: name.text });
      }
      name.tag = this.#tag;
      if (attribute.specified === false && this.doctype?.supplies(element.text, name.text, value)) continue;
      const raw = attribute.raw ? rawValue(attribute.raw, value, this.#escaper, this.doctype, this.#checkEntity) : null;
      text += name.attribute + (raw ?? this.#escaper.value(value)) + '"';
    }
    return text;
  }

  /** The name under which an attribute is in the namespace `uri`: its own, unless the prefix is missing or taken. */
  #placeAttribute(name: Name, uri: string | null | undefined): Name {
    if (!name.qualified) throw badName(name);
    let binding = name.prefix ? this.#scope.get(name.prefix) : undefined;
    if (!uri) {
      if (!binding?.uri) throw writeError("write-unbound-prefix", { name: name.text });
    } else if (binding?.uri !== uri) {
      if (name.prefix && binding?.tag !== this.#tag && uri !== XML_NAMESPACE) binding = this.#add(name.prefix, uri);
      else {
        binding = [...this.#scope.values()].find((other) => other.prefix && other.uri === uri);
        for (let n = 1; !binding; n++) if (!this.#scope.has("ns" + n)) binding = this.#add("ns" + n, uri);
        name = this.#name(`${binding.prefix}:${name.localName}`);
      }
    }
    binding.tag = this.#tag;
    return name;
  }

  #add(prefix: string, uri: string): Binding {
    this.#checkBinding(prefix, uri);
    this.#added += ` xmlns${prefix && ":"}${prefix}="${this.#escaper.value(uri)}"`;
    return this.#bind(prefix, uri);
  }

  #checkBinding(prefix: string, uri: string): void {
    if (
      (prefix === "xml") !== (uri === XML_NAMESPACE) || prefix === "xmlns" || uri === XMLNS_NAMESPACE ||
      (prefix && (!this.#name("xmlns:" + prefix).qualified || (uri === "" && !this.#escaper.xml11)))
    ) throw writeError("write-bad-binding", { prefix, uri });
  }

  #bind(prefix: string, uri: string, untracked = false): Binding {
    const binding = { prefix, uri, depth: this.#depth, outer: this.#scope.get(prefix), untracked, tag: this.#tag };
    this.#scope.set(prefix, binding);
    this.#bindings.push(binding);
    return binding;
  }

  #name(text: string): Name {
    let name = this.#names.get(text);
    if (name) return name;
    const colon = this.#escaper.name(text).indexOf(":");
    const prefix = colon < 0 ? "" : text.slice(0, colon);
    const localName = text.slice(colon + 1);
    name = {
      text,
      prefix,
      localName,
      qualified: colon < 0 || isQName(text),
      declares: text === "xmlns" ? "" : prefix === "xmlns" && localName ? localName : undefined,
      startTag: "<" + text,
      endTag: `</${text}>`,
      attribute: ` ${text}="`,
      tag: 0,
    };
    this.#names.set(text, name);
    return name;
  }
}

/** Whether the attribute was read with `namespaces: false`, which leaves the colon in its local name. */
function isPlain(attribute: WritableAttribute, name: Name): boolean {
  return attribute.localName === name.text;
}

function badName(name: Name): XmlError {
  return writeError("write-bad-name", { name: JSON.stringify(name.text) });
}
