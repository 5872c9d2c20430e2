/** Reads the entries of one catalog file (XML Catalogs 1.1, section 6). */
import type { StartElementEvent, XmlEvent } from "../../core/events.ts";
import { resolveUrl } from "../_url.ts";
import { normalizePublicId, normalizeUri } from "./_identifiers.ts";
import { catalogError } from "./_messages.ts";
import type { CatalogOptions } from "./options.ts";

const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** The kind of identifier that an entry matches. */
export type IdKind = "public" | "system" | "uri";
export type Action = "map" | "rewrite" | "suffix" | "delegate" | "next";

export interface Entry {
  /** `null` for `nextCatalog`. */
  readonly kind: IdKind | null;
  readonly action: Action;
  /** The identifier, or its start or end, normalized. */
  readonly key: string;
  /** The URL of a resource, a prefix or a catalog, resolved against the base in effect. */
  readonly target: string;
  readonly prefersPublic: boolean;
}

/** For each element: what it matches, what it does, and the attributes that hold its key and its target. */
const ELEMENTS: Readonly<Record<string, readonly [IdKind | null, Action, string | null, string]>> = {
  public: ["public", "map", "publicId", "uri"],
  delegatePublic: ["public", "delegate", "publicIdStartString", "catalog"],
  system: ["system", "map", "systemId", "uri"],
  rewriteSystem: ["system", "rewrite", "systemIdStartString", "rewritePrefix"],
  systemSuffix: ["system", "suffix", "systemIdSuffix", "uri"],
  delegateSystem: ["system", "delegate", "systemIdStartString", "catalog"],
  uri: ["uri", "map", "name", "uri"],
  rewriteURI: ["uri", "rewrite", "uriStartString", "rewritePrefix"],
  uriSuffix: ["uri", "suffix", "uriSuffix", "uri"],
  delegateURI: ["uri", "delegate", "uriStartString", "catalog"],
  nextCatalog: [null, "next", null, "catalog"],
};

/** What `catalog` and `group` hand down. */
interface Scope {
  readonly base: string | null;
  readonly prefersPublic: boolean;
}

/** Takes the events of a catalog file, which must have positions. */
export class EntryCollector {
  readonly entries: Entry[] = [];
  readonly #options: CatalogOptions;
  /** By depth, the scope for the elements there; `null` where they are ignored. */
  readonly #scopes: (Scope | null)[] = [];
  #url: string | null = null;

  constructor(options: CatalogOptions) {
    this.#options = options;
  }

  add(event: XmlEvent): void {
    if (event.type === "startDocument") {
      this.#url = event.baseUrl;
      this.#scopes[0] = { base: event.baseUrl, prefersPublic: this.#options.prefer !== "system" };
    } else if (event.type === "startElement") this.#scopes[event.depth + 1] = this.#enter(event);
  }

  #enter(element: StartElementEvent): Scope | null {
    const { name, localName, uri, depth, line, column } = element;
    const { messages, onWarning } = this.#options;
    const place = { line, column, url: this.#url, messages };
    if (depth === 0 && (localName !== "catalog" || uri !== CATALOG_NAMESPACE)) {
      throw catalogError("catalog-root", { name, expected: CATALOG_NAMESPACE }, place);
    }
    const outer = this.#scopes[depth];
    // An element of another namespace is ignored with all that it holds.
    if (outer === null || uri !== CATALOG_NAMESPACE) return null;
    const ownBase = element.getAttribute("xml:base");
    const base = ownBase ? resolveUrl(ownBase, outer.base) : outer.base;
    if (depth === 0 || localName === "group") {
      const prefer = element.getAttribute("prefer")?.trim();
      return { base, prefersPublic: prefer === "public" || (prefer !== "system" && outer.prefersPublic) };
    }
    const entry = entryOf(element, { ...outer, base });
    if (entry) this.entries.push(entry);
    else onWarning?.(catalogError("catalog-entry", { name }, place));
    return null;
  }
}

function entryOf(element: StartElementEvent, { base, prefersPublic }: Scope): Entry | null {
  if (!Object.hasOwn(ELEMENTS, element.localName)) return null;
  const [kind, action, keyName, targetName] = ELEMENTS[element.localName];
  const key = keyName === null ? "" : element.getAttribute(keyName);
  const target = element.getAttribute(targetName);
  if (typeof key !== "string" || typeof target !== "string") return null;
  const normalize = kind === "public" ? normalizePublicId : normalizeUri;
  return { kind, action, key: normalize(key), target: resolveUrl(target, base), prefersPublic };
}
