import type { Input } from "./_input.ts";

const LF = 0x0a;
const FOUR_LF = 0x0a0a0a0a;

/** A 1 in each byte of `word` that is not an LF. */
const others = (word: number): number => ((word & 0x7f7f7f7f ^ FOUR_LF) + 0x7f7f7f7f | word) >>> 7 & 0x01010101;

/** Counts the LFs between two positions. Every byte of a stream comes by here, so they are taken four at a time. */
export function countLineFeeds({ bytes, view }: Input, from: number, to: number): number {
  let count = 0;
  let p = from;
  for (; p + 16 <= to; p += 16) {
    const sum = others(view.getInt32(p, true)) + others(view.getInt32(p + 4, true)) +
      others(view.getInt32(p + 8, true)) + others(view.getInt32(p + 12, true));
    count += 16 - (Math.imul(sum, 0x01010101) >>> 24);
  }
  for (; p < to; p++) if (bytes[p] === LF) count++;
  return count;
}
