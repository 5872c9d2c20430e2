/** XML's character classes, for text that is already decoded. Names are the same in XML 1.0 and 1.1. */

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** Finds, in text without lone surrogates, a character that no version of XML lets a document hold as it is. */
// deno-lint-ignore no-control-regex
export const FORBIDDEN_CHAR = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/;

/** [4] NameStartChar */
function isNameStart(code: number): boolean {
  if (code < 0x80) return ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || code === 0x5f || code === 0x3a;
  if (code < 0x2000) {
    return code < 0x300 ? code >= 0xc0 && code !== 0xd7 && code !== 0xf7 : code >= 0x370 && code !== 0x37e;
  }
  return code === 0x200c || code === 0x200d || (code >= 0x2070 && code <= 0x218f) ||
    (code >= 0x2c00 && code <= 0x2fef) || (code >= 0x3001 && code <= 0xd7ff) || (code >= 0xf900 && code <= 0xfdcf) ||
    (code >= 0xfdf0 && code <= 0xfffd) || (code >= 0x10000 && code <= 0xeffff);
}

/** [4a] NameChar */
export function isNameChar(code: number): boolean {
  return isNameStart(code) || (code >= 0x30 && code <= 0x39) || code === 0x2d || code === 0x2e || code === 0xb7 ||
    (code >= 0x300 && code <= 0x36f) || code === 0x203f || code === 0x2040;
}

/** The offset just past the [7] Nmtoken that starts at `start`; `start` itself if there is none. */
export function nmtokenEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length) {
    const code = text.codePointAt(end)!;
    if (!isNameChar(code)) break;
    end += code > 0xffff ? 2 : 1;
  }
  return end;
}

/** The offset just past the [5] Name that starts at `start`; `start` itself if there is none. */
export function nameEnd(text: string, start: number): number {
  return start < text.length && isNameStart(text.codePointAt(start)!) ? nmtokenEnd(text, start) : start;
}

/** [5] Name */
export function isName(text: string): boolean {
  return text !== "" && nameEnd(text, 0) === text.length;
}

/** [7] Nmtoken */
export function isNmtoken(text: string): boolean {
  return text !== "" && nmtokenEnd(text, 0) === text.length;
}

/** Namespaces [4] NCName: a name with no colon. */
export function isNcName(text: string): boolean {
  return isName(text) && !text.includes(":");
}

/** Namespaces [7] QName: an NCName, or two with a colon between them. */
export function isQName(text: string): boolean {
  const colon = text.indexOf(":");
  return colon < 0 ? isName(text) : isName(text.slice(0, colon)) && isNcName(text.slice(colon + 1));
}

/** [2] Char: what a document may hold, in XML 1.1 partly only as a character reference. */
export function isChar(code: number, xml11: boolean): boolean {
  if (code < 0x20) return xml11 ? code > 0 : isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** [3] S, for one character. */
export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

/** Whether `text` is empty or all white space. */
export function isBlank(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (!isSpace(text.charCodeAt(i))) return false;
  return true;
}

/** Whether a UTF-16 unit is the first half of a surrogate pair. */
export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

/** A code point as Unicode writes it: `U+00E9`. */
export function formatCodePoint(code: number): string {
  return "U+" + code.toString(16).toUpperCase().padStart(4, "0");
}
