/** Chooses the prefixes of a document that is being written, and finds the namespaces that its root declares. */
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../core/_chars.ts";
import { NamespaceScope } from "../../core/_namespace_scope.ts";
import { expandedName } from "../_tag_writer.ts";
import type { ExpandedName } from "./_parts.ts";

/** An attribute as both the validator and the markup take it. */
export interface Attribute {
  readonly name: string;
  readonly localName: string;
  readonly uri: string | null;
  readonly value: string;
}

export class Namespaces {
  readonly scope = new NamespaceScope();
  /** The attributes of the next start tag, to which each new binding adds its declaration. */
  attributes: Attribute[] = [];
  /** What a look at the whole value has found: the namespaces of elements and names, and those of attributes. */
  readonly used = new Set<string | null>();
  readonly usedByAttributes = new Set<string | null>();
  isSurveying = false;
  readonly #given: Readonly<Record<string, string>>;
  readonly #prefixes = new Map([[XML_NAMESPACE, "xml"]]);
  readonly #uris = new Map([["xml", XML_NAMESPACE]]);
  #defaultUri: string | null = null;
  /** Whether the next tag has a `QName` with no namespace. */
  #hasBareValue = false;

  /** The caller's prefixes come first, and then the schema's. */
  constructor(ofSchema: ReadonlyMap<string, string>, given: Readonly<Record<string, string>> = {}) {
    this.#given = given;
    const own = [...ofSchema].map(([uri, prefix]) => [prefix, uri]);
    for (
      const [prefix, uri] of [...Object.entries(given), ["xsi", "http://www.w3.org/2001/XMLSchema-instance"], ...own]
    ) {
      if (prefix !== "") this.#assign(prefix, uri);
    }
  }

  /** Binds all that is `used`. The root's namespace is the default one, unless it has a prefix or needs one. */
  declareOnRoot(rootUri: string | null): void {
    const { used, usedByAttributes } = this;
    const canBeDefault = !used.has(null) && !usedByAttributes.has(rootUri) && !this.#prefixes.has(rootUri!);
    this.#defaultUri = (this.#given[""] ?? (canBeDefault && rootUri)) || null;
    if (used.has(this.#defaultUri) && !used.has(null)) this.#bind(null, this.#defaultUri);
    for (const uri of used) if (uri !== this.#defaultUri) this.prefixed(uri, "");
    for (const uri of usedByAttributes) this.prefixed(uri, "");
  }

  /** The name of an element. Ask for it after its values, which may rule out a default namespace. */
  element(uri: string | null, name: string): string {
    const mayBeDefault = uri === this.#defaultUri && !this.#hasBareValue;
    this.#hasBareValue = false;
    if (uri === this.scope.defaultUri) return name;
    if (uri !== null && !mayBeDefault) return this.prefixed(uri, name);
    this.#bind(null, uri);
    return name;
  }

  /** The name of an attribute. */
  prefixed(uri: string | null, name: string): string {
    if (uri === null) return name;
    for (let number = 1; !this.#prefixes.has(uri); number++) this.#assign(`ns${number}`, uri);
    const prefix = this.#prefixes.get(uri)!;
    this.#bind(prefix, uri);
    return `${prefix}:${name}`;
  }

  /** The prefix that the caller or the schema gives to `uri`. */
  knownPrefix(uri: string): string | undefined {
    return this.#prefixes.get(uri);
  }

  /** The parts of a value that is `{uri}name`, `prefix:name` or `name`; `null` if its prefix is not known. */
  resolve(value: string): ExpandedName | null {
    const colon = value[0] === "{" ? -1 : value.indexOf(":");
    if (colon < 0) return splitName(value);
    const uri = this.#uris.get(value.slice(0, colon));
    return uri === undefined ? null : [uri, value.slice(colon + 1)];
  }

  /** The text of a `QName`. */
  value(uri: string | null, name: string): string {
    if (this.isSurveying) {
      this.used.add(uri);
      return name;
    }
    if (uri === null) {
      this.#bind(null, null);
      this.#hasBareValue = true;
    }
    return uri === this.scope.defaultUri && !this.used.has(null) ? name : this.prefixed(uri, name);
  }

  #assign(prefix: string, uri: string): void {
    if (this.#uris.has(prefix)) return;
    this.#uris.set(prefix, uri);
    if (!this.#prefixes.has(uri)) this.#prefixes.set(uri, prefix);
  }

  #bind(prefix: string | null, uri: string | null): void {
    if (this.scope.lookUp(prefix) === uri) return;
    this.scope.bind(prefix, uri);
    const name = prefix === null ? "xmlns" : `xmlns:${prefix}`;
    this.attributes.push({ name, localName: prefix ?? name, uri: XMLNS_NAMESPACE, value: uri ?? "" });
  }
}

/** The parts of a key that a wildcard may match. `null` if it has a prefix other than `xml`, or declares one. */
export function splitKey(key: string): ExpandedName | null {
  const [uri, name] = key.startsWith("xml:") ? [XML_NAMESPACE, key.slice(4)] : splitName(key);
  return name.includes(":") || uri === XMLNS_NAMESPACE ? null : [uri, name];
}

/** The namespace and the local name in `{uri}name` or `name`. */
function splitName(key: string): ExpandedName {
  const { uri, name } = expandedName(key);
  return [uri || null, name];
}
