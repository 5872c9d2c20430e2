/** What the first bytes of an entity say about its encoding: XML 1.0, section 4.3.3 and appendix F. */
import type { Codec } from "./_codec.ts";

export interface Signature {
  bytes: readonly number[];
  /** The label of an encoding, or the name of a format. */
  name: string;
  /** A mark is not text, a pattern is. */
  kind: "mark" | "pattern" | "compressed";
}

/** Of two that start alike, the longer comes first. */
const SIGNATURES: readonly Signature[] = [
  { bytes: [0x00, 0x00, 0xfe, 0xff], name: "UTF-32BE", kind: "mark" },
  { bytes: [0xff, 0xfe, 0x00, 0x00], name: "UTF-32LE", kind: "mark" },
  { bytes: [0x00, 0x00, 0xff, 0xfe], name: "UCS-4-2143", kind: "mark" },
  { bytes: [0xfe, 0xff, 0x00, 0x00], name: "UCS-4-3412", kind: "mark" },
  { bytes: [0xfe, 0xff], name: "UTF-16BE", kind: "mark" },
  { bytes: [0xff, 0xfe], name: "UTF-16LE", kind: "mark" },
  { bytes: [0xef, 0xbb, 0xbf], name: "UTF-8", kind: "mark" },
  { bytes: [0x00, 0x00, 0x00, 0x3c], name: "UTF-32BE", kind: "pattern" },
  { bytes: [0x3c, 0x00, 0x00, 0x00], name: "UTF-32LE", kind: "pattern" },
  { bytes: [0x00, 0x00, 0x3c, 0x00], name: "UCS-4-2143", kind: "pattern" },
  { bytes: [0x00, 0x3c, 0x00, 0x00], name: "UCS-4-3412", kind: "pattern" },
  { bytes: [0x00, 0x3c], name: "UTF-16BE", kind: "pattern" },
  { bytes: [0x3c, 0x00], name: "UTF-16LE", kind: "pattern" },
  { bytes: [0x4c, 0x6f, 0xa7, 0x94], name: "IBM037", kind: "pattern" },
  { bytes: [0x1f, 0x8b, 0x08], name: "gzip", kind: "compressed" },
  { bytes: [0x50, 0x4b, 0x03, 0x04], name: "zip", kind: "compressed" },
  { bytes: [0x28, 0xb5, 0x2f, 0xfd], name: "zstd", kind: "compressed" },
];

/** The signature that `head` starts with; null if it has none; undefined if it takes more bytes to tell. */
export function detect(head: Uint8Array, ended: boolean): Signature | null | undefined {
  for (const signature of SIGNATURES) {
    const { bytes } = signature;
    let same = 0;
    while (same < bytes.length && same < head.length && bytes[same] === head[same]) same++;
    if (same === bytes.length) return signature;
    if (same === head.length && !ended) return undefined;
  }
  return null;
}

/** Whether the name is UTF-16 or UTF-32 with no byte order. */
export function lacksByteOrder(name: string): boolean {
  return name === "UTF-16" || name === "UTF-32";
}

/** Whether two canonical names can mean the same bytes. */
export function agree(a: string, b: string): boolean {
  return a === b || (lacksByteOrder(a) && b.startsWith(a)) || (lacksByteOrder(b) && a.startsWith(b));
}

/** Whether a declaration that was read as ASCII, or as EBCDIC, can have been written with `codec`, which is used up. */
export function canStartDeclaration(codec: Codec, signature: Signature | null): boolean {
  const start = Uint8Array.from(signature?.bytes ?? [0x3c, 0x3f, 0x78, 0x6d]);
  const { text, fault } = codec.decode(start, false);
  return !fault && /^(<|$)/.test(text);
}
