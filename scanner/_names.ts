/** Names of elements and attributes, interned by their bytes in a bounded table that all parses share. */
import { isQName, nameEnd, XML_NAMESPACE, XMLNS_NAMESPACE } from "../core/_chars.ts";
import { describeChar, intern } from "../core/_strings.ts";
import { isNameByte } from "./_bytes.ts";
import { decodeUtf8, type Input } from "./_input.ts";
import type { Scanner } from "./_scanner.ts";

const SLOT_BITS = 12;
/** A name lives in one of this many slots from its hash on, so names that collide cost no more than new ones. */
const PROBES = 4;
const LONGEST_INTERNED = 128;

/** A name that is checked and split once. */
export class Name {
  declare name: string;
  declare prefix: string | null;
  declare localName: string;
  /** The namespace of an attribute of this name, if no declaration can change it. */
  declare readonly uri: string | null;
  /** Whether an attribute of this name declares a namespace or has to look one up. */
  declare readonly scoped: boolean;
  /** In bytes. */
  declare readonly length: number;
  /** Bytes minus UTF-16 units. */
  declare readonly skew: number;
  /** The first twelve bytes as words, with masks for those that belong to the name: no loop has to compare them. */
  declare readonly word0: number;
  declare readonly word1: number;
  declare readonly word2: number;
  declare readonly mask0: number;
  declare readonly mask1: number;
  declare readonly mask2: number;
  /** The further words, of which the last one ends with the name, and so may overlap the one before. */
  declare readonly rest: number[] | null;
  /** Its place in the table; 0, where no name lives, until it was seen twice. */
  slot = 0;
  /**
   * The slots of the names that came next the last time: as a first child, a sibling, and a first or further attribute.
   * Comparing with the likely name is much faster than hashing. Slots, unlike references, keep no dropped name alive.
   */
  child = 0;
  sibling = 0;
  attribute = 0;
  nextAttribute = 0;
  /** The id of the grammar that it was last looked up in, and its element type's index there. */
  grammar = 0;
  typeIndex = 0;

  constructor(name: string, namespaces: boolean, view: DataView, from: number, to: number) {
    const colon = namespaces ? name.indexOf(":") : -1;
    this.name = name;
    this.prefix = colon < 0 ? null : name.slice(0, colon);
    this.localName = name.slice(colon + 1);
    const declares = namespaces && (this.prefix ?? name) === "xmlns";
    this.uri = declares ? XMLNS_NAMESPACE : this.prefix === "xml" ? XML_NAMESPACE : null;
    this.scoped = declares || (colon >= 0 && this.uri === null);
    this.length = to - from;
    this.skew = this.length - name.length;
    this.word0 = view.getInt32(from, true);
    this.word1 = view.getInt32(from + 4, true);
    this.word2 = view.getInt32(from + 8, true);
    this.mask0 = maskOf(this.length);
    this.mask1 = maskOf(this.length - 4);
    this.mask2 = maskOf(this.length - 8);
    this.rest = this.length > 12 ? [] : null;
    for (let p = from + 12; p < to; p += 4) this.rest!.push(view.getInt32(Math.min(p, to - 4), true));
  }

  /** Interned strings compare faster, but making them would be most of the cost of a name that comes only once. */
  settle(slot: number): void {
    this.slot = slot;
    this.name = intern(this.name);
    this.prefix &&= intern(this.prefix);
    this.localName = this.prefix === null ? this.name : intern(this.localName);
  }
}

/** The bits of a little-endian word that hold its first `count` bytes. */
function maskOf(count: number): number {
  return count >= 4 ? -1 : count <= 0 ? 0 : ~(-1 << count * 8);
}

export type NameTable = (Name | null)[];

const tables: NameTable[] = [];

/** The table for parses with or without namespaces, which split names differently. */
export function nameTable(namespaces: boolean): NameTable {
  return tables[+namespaces] ??= new Array(1 + (1 << SLOT_BITS) + PROBES).fill(null);
}

/** Whether the bytes at `p` start with `name`, and some byte follows. */
export function startsWithName(input: Input, p: number, name: Name): boolean {
  if (p + name.length >= input.end) return false;
  const { view } = input;
  const difference = (view.getInt32(p, true) ^ name.word0) & name.mask0 |
    (view.getInt32(p + 4, true) ^ name.word1) & name.mask1 | (view.getInt32(p + 8, true) ^ name.word2) & name.mask2;
  return difference === 0 && (name.rest === null || matchesRest(view, p + 12, p + name.length - 4, name.rest));
}

function matchesRest(view: DataView, p: number, last: number, words: number[]): boolean {
  let i = 0;
  for (; p < last; p += 4) if (view.getInt32(p, true) !== words[i++]) return false;
  return view.getInt32(last, true) === words[i];
}

/**
 * [5] Name, at `p`; `null` if it may go on past the end. `guess` is the slot of the likely one.
 * The caller moves on by the name's `length` and `skew`.
 */
export function scanName(s: Scanner, input: Input, p: number, guess: number): Name | null {
  const name = s.names[guess];
  const right = name !== null && startsWithName(input, p, name) && !isNameByte(input.bytes[p + name.length]);
  return right && name.length <= s.maxNameLength ? name : lookUpName(s, input, p);
}

function lookUpName(s: Scanner, input: Input, from: number): Name | null {
  const { bytes } = input;
  let to = from;
  let hash = 0;
  for (let byte; isNameByte(byte = bytes[to]); to++) hash = (hash << 5) - hash + byte | 0;
  const length = to - from;
  if (length > s.maxNameLength && decodeUtf8(bytes, from, to).length > s.maxNameLength) {
    throw s.limitError("max-name-length", input.indexAt(from), "maxNameLength");
  }
  if (to === input.end) return null;

  const first = 1 + (Math.imul(hash, 0x9e3779b1) >>> 32 - SLOT_BITS);
  let slot = first + (hash & PROBES - 1);
  for (let probe = first; probe < first + PROBES; probe++) {
    const name = s.names[probe];
    if (name === null) {
      slot = probe;
      break;
    }
    if (name.length !== length || !startsWithName(input, from, name)) continue;
    if (name.slot === 0) name.settle(probe);
    return name;
  }
  const name = new Name(checkedName(s, input, from, to), s.settings.namespaces, input.view, from, to);
  if (length <= LONGEST_INTERNED) s.names[slot] = name;
  return name;
}

function checkedName(s: Scanner, input: Input, from: number, to: number): string {
  const name = decodeUtf8(input.bytes, from, to);
  const valid = nameEnd(name, 0);
  if (valid === 0) throw s.unexpected("expected-name", from);
  if (valid < name.length) {
    throw s.errorInToken("invalid-name-character", to, { found: describeChar(name, valid) }, valid - name.length);
  }
  if (s.settings.namespaces && !isQName(name)) throw s.errorInToken("invalid-qualified-name", from, { name });
  return name;
}
