import type { Input } from "./_input.ts";

const enum Byte {
  LF = 0x0a,
  CR = 0x0d,
}

const FOUR_LF = 0x0a0a0a0a;
const FOUR_CR = 0x0d0d0d0d;

/** The top bit of each byte of `word` that is zero. */
const zeroBytes = (word: number): number => ~((word & 0x7f7f7f7f) + 0x7f7f7f7f | word) & 0x80808080;

/** How many bytes of a word have their top bit set. */
const countBytes = (tops: number): number => Math.imul(tops >>> 7, 0x01010101) >>> 24;

/**
 * How many lines end between two positions: at an LF, or at a CR that no LF follows.
 * Every byte of a stream comes by here before it is dropped, so they are taken four at a time.
 */
export function countLineEnds({ bytes, view, source }: Input, from: number, to: number): number {
  let count = 0;
  let p = from;
  if (source.hasCr) {
    for (; p + 4 <= to; p += 4) {
      const word = view.getInt32(p, true);
      const loneCr = zeroBytes(word ^ FOUR_CR) & ~zeroBytes(view.getInt32(p + 1, true) ^ FOUR_LF);
      count += countBytes(zeroBytes(word ^ FOUR_LF) | loneCr);
    }
  } else {
    for (; p + 16 <= to; p += 16) {
      const sum = (zeroBytes(view.getInt32(p, true) ^ FOUR_LF) >>> 7) +
        (zeroBytes(view.getInt32(p + 4, true) ^ FOUR_LF) >>> 7) +
        (zeroBytes(view.getInt32(p + 8, true) ^ FOUR_LF) >>> 7) +
        (zeroBytes(view.getInt32(p + 12, true) ^ FOUR_LF) >>> 7);
      count += Math.imul(sum, 0x01010101) >>> 24;
    }
  }
  for (; p < to; p++) if (bytes[p] === Byte.LF || (bytes[p] === Byte.CR && bytes[p + 1] !== Byte.LF)) count++;
  return count;
}
