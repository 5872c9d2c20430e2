import { XML_NAMESPACE } from "./_chars.ts";

let lastVersion = 0;

/** The bindings in scope. Each operation takes constant time, however deep the scopes are. */
export class NamespaceScope {
  defaultUri: string | null = null;
  /** Changes with every binding, and is never the same for two scopes, so a look-up can be cached by it. */
  version = ++lastVersion;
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

  /** A prefix that stands for `uri`: `""` for the default namespace, and `null` if there is none. */
  prefixOf(uri: string): string | null {
    if (uri === this.defaultUri) return "";
    for (const [prefix, bound] of this.#prefixes ?? []) if (bound === uri) return prefix;
    return uri === XML_NAMESPACE ? "xml" : null;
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
    this.version = ++lastVersion;
    if (prefix === null) this.defaultUri = uri;
    else if (uri === null) this.#prefixes?.delete(prefix);
    else (this.#prefixes ??= new Map()).set(prefix, uri);
  }
}
