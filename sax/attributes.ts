import type { XmlAttribute } from "../core/events.ts";

/**
 * The attributes of a start tag, as in SAX2. Iterating gives the event's attribute objects. Unlike in Java, it stays
 * valid after `startElement` has returned.
 */
export interface Attributes extends Iterable<XmlAttribute> {
  /** The number of attributes. */
  getLength(): number;
  /** The index of the attribute with this name as written, or -1. */
  getIndex(qName: string): number;
  /** The index of the attribute with this namespace (`""` for none) and local name, or -1. */
  getIndex(uri: string, localName: string): number;
  /** The value of the attribute at this index or with this name as written, or `null`. */
  getValue(indexOrQName: number | string): string | null;
  /** The value of the attribute with this namespace and local name, or `null`. */
  getValue(uri: string, localName: string): string | null;
  /** The declared type (`CDATA` if there is none) of the attribute at this index or with this name, or `null`. */
  getType(indexOrQName: number | string): string | null;
  /** The declared type of the attribute with this namespace and local name, or `null`. */
  getType(uri: string, localName: string): string | null;
  /** The namespace, `""` for none; `null` if the index is out of range. */
  getURI(index: number): string | null;
  /** The local name, `""` with `namespaces: false`; `null` if the index is out of range. */
  getLocalName(index: number): string | null;
  /** The name as written; `null` if the index is out of range. */
  getQName(index: number): string | null;
}
