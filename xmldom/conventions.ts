/** xmldom's constants and small helpers. */
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../core/_chars.ts";

/** The media types that `parseFromString` knows. */
export const MIME_TYPE = {
  HTML: "text/html",
  XML_APPLICATION: "application/xml",
  XML_TEXT: "text/xml",
  XML_XHTML_APPLICATION: "application/xhtml+xml",
  XML_SVG_IMAGE: "image/svg+xml",
} as const;

/** One of the media types that `parseFromString` knows. */
export type MIME_TYPE = typeof MIME_TYPE[keyof typeof MIME_TYPE];

/** Well-known namespaces. */
export const NAMESPACE: Readonly<Record<"HTML" | "SVG" | "XML" | "XMLNS", string>> = {
  HTML: "http://www.w3.org/1999/xhtml",
  SVG: "http://www.w3.org/2000/svg",
  XML: XML_NAMESPACE,
  XMLNS: XMLNS_NAMESPACE,
};

/** The text of XML's five predefined entities. */
export const XML_ENTITIES: Readonly<Record<string, string>> = { amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' };

/**
 * Whether `type` is `text/html`.
 *
 * @example
 * ```ts
 * import { isHTMLMimeType } from "@xylem/xml/xmldom";
 * import { assertFalse } from "@std/assert";
 *
 * assertFalse(isHTMLMimeType("application/xhtml+xml"));
 * ```
 */
export function isHTMLMimeType(type: string): boolean {
  return type === MIME_TYPE.HTML;
}

/**
 * Whether the elements of a document of this type are in HTML's namespace unless it says otherwise.
 *
 * @example
 * ```ts
 * import { hasDefaultHTMLNamespace } from "@xylem/xml/xmldom";
 * import { assert } from "@std/assert";
 *
 * assert(hasDefaultHTMLNamespace("application/xhtml+xml"));
 * ```
 */
export function hasDefaultHTMLNamespace(type: string): boolean {
  return type === MIME_TYPE.HTML || type === MIME_TYPE.XML_XHTML_APPLICATION;
}

/**
 * Whether `type` is one of {@linkcode MIME_TYPE}.
 *
 * @example
 * ```ts
 * import { isValidMimeType } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["text/xml", "text/plain"].map(isValidMimeType), [true, false]);
 * ```
 */
export function isValidMimeType(type: string | undefined): type is MIME_TYPE {
  return Object.values<unknown>(MIME_TYPE).includes(type);
}

/**
 * Copies the own properties of `source` to `target`, and gives `target`.
 *
 * @example
 * ```ts
 * import { assign } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(assign({ a: 1 }, { b: 2 }), { a: 1, b: 2 });
 * ```
 */
export function assign<Target extends object, Source>(target: Target, source: Source): Target & Source {
  if (typeof target !== "object" || target === null) throw new TypeError("The target must be an object");
  return Object.assign(target, source);
}

/**
 * What the parser does to its input by default: the line ends of XML 1.1, and U+2029, become line feeds.
 *
 * @example
 * ```ts
 * import { normalizeLineEndings } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(normalizeLineEndings("a\r\nb\u2028c"), "a\nb\nc");
 * ```
 */
export function normalizeLineEndings(text: string): string {
  return text.replace(/\r[\n\x85]?|[\x85\u2028\u2029]/g, "\n");
}
