import { XmlError } from "../../core/errors.ts";
import { Document } from "../nodes/document.ts";
import type { DomOptions } from "./options.ts";
import { parseDocumentSync } from "./parse_document.ts";

const TYPES = ["application/xml", "text/xml", "application/xhtml+xml", "image/svg+xml"];

/**
 * The browsers' `DOMParser`, for XML.
 *
 * @example
 * ```ts
 * import { DOMParser } from "@xylem/xml";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const parser = new DOMParser();
 * assertEquals(parser.parseFromString("<a>Hi</a>", "application/xml").documentElement!.textContent, "Hi");
 * assert(parser.parseFromString("<a>", "application/xml").querySelector("parsererror"));
 * ```
 */
export class DOMParser {
  readonly #options: DomOptions;

  /** Makes a parser. Browsers take no options; this one takes those of `parseDocumentSync`. */
  constructor(options: DomOptions = {}) {
    this.#options = options;
  }

  /**
   * Parses `text`. If it is malformed, the root of the result is a `parsererror` element that holds the message.
   * A `type` other than the four XML types that browsers take, such as `text/html`, is a `TypeError`.
   */
  parseFromString(text: string, type: string): Document {
    if (!TYPES.includes(type)) throw new TypeError(`Cannot parse ${type}: this parser reads only ${TYPES.join(", ")}`);
    let document: Document;
    try {
      document = parseDocumentSync(`${text}`, this.#options);
    } catch (error) {
      if (!(error instanceof XmlError) || error.kind === "usage") throw error;
      document = new Document(this.#options);
      const root = document.createElementNS("http://www.mozilla.org/newlayout/xml/parsererror.xml", "parsererror");
      document.appendChild(root).append(error.message);
    }
    document._contentType = type;
    return document;
  }
}
