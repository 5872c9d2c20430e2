/** Namespaces in XML 1.0 and 1.1: the bindings in scope, and the constraints on a start tag. */
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../core/_chars.ts";
import { intern } from "../core/_strings.ts";
import type { Attribute } from "./_element_event.ts";
import type { Name } from "./_names.ts";
import type { Scanner } from "./_scanner.ts";

/** The bindings in scope. Each operation takes constant time, however deep the scopes are. */
export class NamespaceScope {
  defaultUri: string | null = null;
  #prefixes: Map<string, string> | null = null;
  /** Pairs of a prefix and what it meant before it was bound. */
  readonly #undo: (string | null)[] = [];

  /** A point that `restore` can go back to. */
  get mark(): number {
    return this.#undo.length;
  }

  lookUp(prefix: string | null): string | null {
    if (prefix === null) return this.defaultUri;
    return this.#prefixes?.get(prefix) ?? (prefix === "xml" ? XML_NAMESPACE : null);
  }

  bind(prefix: string | null, uri: string | null): void {
    this.#undo.push(prefix, this.lookUp(prefix));
    this.#set(prefix, uri);
  }

  restore(mark: number): void {
    while (this.#undo.length > mark) {
      const uri = this.#undo.pop()!;
      this.#set(this.#undo.pop()!, uri);
    }
  }

  #set(prefix: string | null, uri: string | null): void {
    if (prefix === null) this.defaultUri = uri;
    else if (uri === null) this.#prefixes?.delete(prefix);
    else (this.#prefixes ??= new Map()).set(prefix, uri);
  }
}

/** Binds what a tag's attributes declare, and then gives the prefixed ones their namespaces. */
export function resolveAttributes(s: Scanner, attributes: Attribute[]): void {
  let prefixed = 0;
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    if ((attribute.prefix ?? attribute.name) === "xmlns") declare(s, attribute, s.attributeStarts[i]);
    else if (attribute.prefix !== null) prefixed++;
  }
  for (let i = 0; i < attributes.length && prefixed > 0; i++) {
    const attribute = attributes[i];
    if (attribute.prefix !== null) attribute.uri ??= resolvePrefix(s, attribute, s.attributeStarts[i]);
  }
  if (prefixed > 1) checkExpandedNames(s, attributes);
}

/** The namespace of a prefixed name that stands at `index`. */
export function resolvePrefix(s: Scanner, { prefix, name }: Name | Attribute, index: number): string | null {
  const uri = s.scope.lookUp(prefix);
  if (uri !== null) return uri;
  if (prefix === "xmlns") throw s.error("reserved-prefix", index);
  s.repair("unbound-prefix", index, { prefix: prefix!, name });
  return null;
}

function declare(s: Scanner, attribute: Attribute, index: number): void {
  const { name, value: uri } = attribute;
  const prefix = attribute.prefix === null ? null : attribute.localName;
  if (prefix === "xmlns" || uri === XMLNS_NAMESPACE || (prefix === "xml") !== (uri === XML_NAMESPACE)) {
    throw s.error("reserved-namespace", index, { name, uri });
  }
  if (uri === "" && prefix !== null && !s.xml11) throw s.error("empty-namespace", index, { prefix });
  attribute.uri = XMLNS_NAMESPACE;
  s.scope.bind(prefix, uri === "" ? null : intern(uri));
}

function checkExpandedNames(s: Scanner, attributes: Attribute[]): void {
  // Two attributes can only clash through two prefixes, and nearly all tags use just one.
  let first: string | null = null;
  const isPrefixed = ({ uri }: Attribute): boolean => uri !== null && uri !== XMLNS_NAMESPACE && uri !== XML_NAMESPACE;
  if (attributes.every((attribute) => !isPrefixed(attribute) || attribute.prefix === (first ??= attribute.prefix))) {
    return;
  }

  const seen = new Map<string | null, Map<string, string>>();
  attributes.forEach((attribute, i) => {
    if (!isPrefixed(attribute)) return;
    const { uri, localName, name } = attribute;
    const names = seen.get(uri) ?? new Map<string, string>();
    const other = names.get(localName);
    if (other) throw s.error("duplicate-expanded-name", s.attributeStarts[i], { name, other });
    seen.set(uri, names.set(localName, name));
  });
}
