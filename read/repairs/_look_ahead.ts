/** Some repairs depend on what follows. They look at the window's text without consuming it. */
import { GREATER_THAN, QUESTION_MARK } from "../../core/_ascii.ts";
import type { Input } from "../../scanner/input/_input.ts";
import type { EndSearch } from "../../scanner/input/_token_end.ts";

/**
 * The next comment, CDATA section, instruction or tag, loosely. One of the first three that is cut off reaches to the end
 * of the text. The groups are a tag's slash, and its name or `!DOCTYPE`.
 */
export const MARKUP =
  /<(?:!--[^]*?(?:-->|$)|!\[CDATA\[[^]*?(?:]]>|$)|\?[^]*?(?:\?>|$)|(\/?)([!:A-Z_a-z\xc0-\uffff][-.:\w\xb7-\uffff]*)(?=\s|\/?>)[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>)/g;

/** The elements that HTML gives no end tag. */
export const VOID_ELEMENT = /^(?:[bh]r|wbr|col|area|base|embed|img|input|link|meta|param|source|track)$/i;

/**
 * Ends a wait for more text at each `>` while the window is small, which keeps a live stream moving. After that the
 * window doubles, which keeps the time linear. With `mayDeclare`, `?>` ends it too: the encoding may change there.
 */
export function searchMore(input: Input, mayDeclare?: boolean): EndSearch {
  let from = input.end - input.pos;
  return ({ bytes, end }) => {
    while (from < end) {
      if (bytes[from++] !== GREATER_THAN) continue;
      if (from < 1024 || (mayDeclare && bytes[from - 2] === QUESTION_MARK)) return from;
    }
    return -1;
  };
}
