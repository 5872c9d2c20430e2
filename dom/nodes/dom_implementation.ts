import { fail } from "../tree/_errors.ts";
import { hasFeature } from "./_features.ts";
import { Document } from "./document.ts";
import type { DocumentType } from "./document_type.ts";
import { type Dialect, type DialectOptions, isWeb } from "../build/options.ts";

/**
 * A maker of documents and doctypes.
 *
 * @example
 * ```ts
 * import { DOMImplementation } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = new DOMImplementation({ dialect: "w3c" }).createDocument("urn:shop", "order");
 * assertEquals(document.documentElement!.getAttribute("missing"), "");
 * ```
 */
export class DOMImplementation {
  readonly #dialect: Dialect;

  /** Makes one whose documents have the given dialect. */
  constructor(options: DialectOptions = {}) {
    this.#dialect = isWeb(options) ? "web" : "w3c";
  }

  /** Whether there is a feature: `Core` and `XML` up to 3.0, `Traversal` and `Range` 2.0, `XMLVersion` 1.0 and 1.1. */
  hasFeature(feature: string, version?: string | null): boolean {
    return hasFeature(feature, version);
  }

  /** This object if there is the feature, else `null`. */
  getFeature(feature: string, version?: string | null): this | null {
    return hasFeature(feature, version) ? this : null;
  }

  /** Makes a doctype that belongs to no document yet. */
  createDocumentType(name: string, publicId?: string | null, systemId?: string | null): DocumentType {
    const doctype = this.createDocument(null, null).createDocumentType(name, publicId, systemId);
    doctype._placeholder = doctype._document;
    return doctype;
  }

  /** Makes a document with the doctype, if one is given, and a root element, if a name is. */
  createDocument(namespaceURI: string | null, name: string | null, doctype: DocumentType | null = null): Document {
    const document = new Document({ dialect: this.#dialect });
    document._implementation = this;
    const hasRoot = document._web ? !!name : name !== null && name !== undefined;
    if (!hasRoot && namespaceURI && !document._web) fail("Namespace", "A namespace needs a name for the root");
    const root = hasRoot ? document.createElementNS(namespaceURI, name!) : null;
    if (doctype) document.appendChild(doctype);
    if (root) document.appendChild(root)._rebind();
    return document;
  }
}
