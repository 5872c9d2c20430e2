/** Comments and processing instructions. */
import { instructionAt } from "./_lexical.ts";
import { skipChars, STOPS } from "../input/_bytes.ts";
import type { Input } from "../input/_input.ts";
import type { Scanner } from "../_scanner.ts";

const HYPHEN = 0x2d;
const GREATER_THAN = 0x3e;
const QUESTION_MARK = 0x3f;

/** Whether the current token starts with `word`; `null` if the window ends before that is clear. */
export function startsWith({ bytes, pos, end }: Input, word: string): boolean | null {
  for (let i = 0; i < word.length; i++) {
    if (bytes[pos + i] !== word.charCodeAt(i)) return pos + i === end ? null : false;
  }
  return true;
}

/** [15] Comment ::= '<!--' ((Char - '-') | ('-' (Char - '-')))* '-->' */
export function scanComment(s: Scanner, input: Input): boolean {
  const { bytes, pos } = input;
  const from = pos - input.skew;
  let p = skipChars(input, pos + 4, STOPS.comment);
  while (bytes[p] === HYPHEN && bytes[p + 1] !== HYPHEN) p = skipChars(input, p + 1, STOPS.comment);
  if (bytes[p] !== HYPHEN) return s.stuck("forbidden-character", p);
  if (p + 2 === input.end) return false;
  if (bytes[p + 2] !== GREATER_THAN) throw s.errorInToken("double-hyphen-in-comment", p + 2, {}, -2);
  s.consume(p + 3);
  const close = p - input.skew;
  if (!s.skipsContent) s.emit({ type: "comment", value: s.slice(from + 4, close) }, from, close + 3);
  return true;
}

/** [16] PI ::= '<?' PITarget (S (Char* - (Char* '?>' Char*)))? '?>' */
export function scanInstruction(s: Scanner, input: Input): boolean {
  const { bytes, pos } = input;
  const from = pos - input.skew;
  let p = skipChars(input, pos + 2, STOPS.instruction);
  while (bytes[p] === QUESTION_MARK && bytes[p + 1] !== GREATER_THAN) p = skipChars(input, p + 1, STOPS.instruction);
  if (bytes[p] !== QUESTION_MARK) return s.stuck("forbidden-character", p);
  s.consume(p + 2);
  const close = p - input.skew;
  s.emit(instructionAt(s, from, close), from, close + 2);
  return true;
}
