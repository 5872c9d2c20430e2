/** The built-in single-byte encodings, each as the code point of a byte. */

// The tables are packed, as a bundler would write six bytes for each character. A number picks a
// row of 64 code points, and the low six bits of each other character pick one in it. The tests have them spelled out.

/** Its five unused bytes are C1 controls, as in the WHATWG Encoding Standard. */
const WINDOWS_1252 = "130l2A128Z6R128^f`a11F128p5`128y5R2M5}2OP128XY\\]bST11\\132b5a128z5S2]5~x";
/** A permutation of ISO-8859-1. */
const IBM037 = "0@ABC2\\0I2F1?2WMN0KLMNOPQRS2]E0H2G0XY2RO0\\]^_2@ABCD0JW[2HIJKL0EFG2PQ0V2STUV0D2XYZ[0TU2^0Z" +
  "`2`3bd`acegq2b0n|hk1|0f3ijkhmnol_0adji{2l0mo3BD@ACEGQ2f0le1_0~?3xIJKHMNOL1`0zc1@0g}b" +
  "3X1abcdefghi2k{3p}~2qp1jklmnopqr2jz3f2x3F2du1~stuvwxyz2a?3P]^2n1^2cewigv|}~1[]2oht3W" +
  "1{ABCDEFGHI2m3tvrsu1}JKLMNOPQR2y3{|yz?1\\3w1STUVWXYZ2r3TVRSU0pqrstuvwxy2s3[\\YZ2_";
export const IBM437 = "3G|ibd`egjkhonlDEIfFtvr{y?V\\2bce130g6R3amszqQ2jz?140P2l}|ak{" +
  "150QRS148Bd149abVUcQW]\\[148PTtl\\@|149^_ZTif`PlghdeYXRSkj148XL150HDLP@14q3_14S15@14c15C2u15D14fXit136^15F14u136i137a2q137ed140`a3w137H2p136Y2w136Z129?2r150`2`";
export const IBM850 = "3G|ibd`egjkhonlDEIfFtvr{y?V\\x2c3XW6R3amszqQ2jz?nl}|ak{" +
  "150QRS148Bd3AB@2i149cQW]2be148PTtl\\@|3cC149ZTif`Pl2d3pPJKH4q3MNO148XL150HD2f3L150@3S_TRuU2u3~^Z[Y}]2otmq128W2~vg3w2xphwysr150`2`";
export const IBM852 = "3G|ibd5o4G3g5B3k5PQ3n5y3D4F3I4yz3tv4}~5Z[3V\\5deA3W4M3amsz4DE5}~4XY2l5z4L5_2k{" +
  "150QRS148Bd3AB4Z5^149cQW]5{|148PTtl\\@|4BC149ZTif`Pl2d4QPN3K4O5G3MN4[148XL150HD5bn150@3S_T5CDH`aT3Z5Up3}]5c2tm11][GX2g3w2xph11Y5qXY150`2`";

export function tableOf<T>(entryOf: (byte: number) => T): T[] {
  return Array.from({ length: 256 }, (_, byte) => entryOf(byte));
}

/** The encoding that has the characters of a packed table from the byte `first` on, and is ISO-8859-1 elsewhere. */
export function unpack(packed: string, first = 0x80): (byte: number) => number {
  let codes: number[] | undefined;
  let row = 0;
  const codeOf = ([, number, column]: string[]): number => (row = +(number || row)) << 6 | column.charCodeAt(0) & 63;
  return (byte) => (codes ??= Array.from(packed.matchAll(/(\d*)(\D)/g), codeOf))[byte - first] ?? byte;
}

export const windows1252: (byte: number) => number = /* @__PURE__ */ unpack(WINDOWS_1252);

export const ibm037: (byte: number) => number = /* @__PURE__ */ unpack(IBM037, 0);
