/** One table of classes over bytes finds delimiters and checks characters in the same pass. */
import { isChar, isNameChar, isSpace } from "../../core/_chars.ts";
import type { Input } from "./_input.ts";

/** What ends a stretch of characters that need no attention, in each kind of token. */
export const TEXT_STOPS = 1, VALUE_STOPS = 2, COMMENT_STOPS = 4, INSTRUCTION_STOPS = 8, CDATA_STOPS = 16;
/** The delimiters of each of those kinds, in the order of their bits. */
const DELIMITERS = ["<&]\r", "<&\"'\t\n\r", "-", "?", "]\r"];
const ALL_STOPS = 31;
const NAME = 32;
const SPACE = 64;
const CONTROL = 128;

const CLASSES = /* @__PURE__ */ new Uint8Array(256);

/** For the express lane, which tests classes in its own loops. */
export const BYTE_CLASSES = CLASSES, NAME_CLASS = NAME, SPACE_CLASS = SPACE;

/** Fills the table, which every parse does first. */
export function prepareByteClasses(): void {
  if (CLASSES[0] !== 0) return;
  CLASSES.fill(ALL_STOPS | NAME, 0x80);
  for (let byte = 0; byte < 0x80; byte++) {
    CLASSES[byte] = isNameChar(byte) ? NAME : isSpace(byte) ? SPACE : isChar(byte, false) ? 0 : ALL_STOPS | CONTROL;
  }
  DELIMITERS.forEach((chars, bit) => {
    for (const char of chars) CLASSES[char.charCodeAt(0)] |= 1 << bit;
  });
}

/** Whether a byte can be part of a name. Any that is not ASCII may; the name is checked once it is whole. */
export function isNameByte(byte: number): boolean {
  return (CLASSES[byte] & NAME) !== 0;
}

/** The position of the first byte from `p` on that is not white space. */
export function skipSpace(bytes: Uint8Array, p: number): number {
  while ((CLASSES[bytes[p]] & SPACE) !== 0) p++;
  return p;
}

/** The position of the first delimiter of `stops` or forbidden character from `p` on, or of the end. Keeps `skew`. */
export function skipChars(input: Input, p: number, stops: number): number {
  const { bytes } = input;
  for (;;) {
    let byte = bytes[p];
    while ((CLASSES[byte] & stops) === 0) byte = bytes[++p];
    if (byte < 0x80) {
      // In XML 1.1, character references can put control characters into an entity's replacement text.
      if (byte >= 0x20 || (CLASSES[byte] & CONTROL) === 0 || byte === 0 || !input.internal) return p;
      p++;
      continue;
    }
    let { skew } = input;
    do {
      if (byte < 0xe0) {
        p += 2;
        skew += 1;
      } else if (byte === 0xef && bytes[p + 1] === 0xbf && bytes[p + 2] >= 0xbe) {
        input.skew = skew;
        return p;
      } else {
        p += byte < 0xf0 ? 3 : 4;
        skew += 2;
      }
      byte = bytes[p];
    } while (byte >= 0x80);
    input.skew = skew;
  }
}
