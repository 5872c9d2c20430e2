/** References in content. */
import { lookUpReference, referenceBody, referenceEnd } from "./_entity_lookup.ts";
import type { Input } from "../input/_input.ts";
import type { Scanner } from "../_scanner.ts";

/** The first four bytes of the predefined references, and the rest of the long ones, as little-endian words. */
const LT = 0x3b746c26;
const GT = 0x3b746726;
const AMP = 0x706d6126;
const QUO = 0x6f757126;
const APO = 0x6f706126;
const T_SEMICOLON = 0x3b74;
const S_SEMICOLON = 0x3b73;
const SEMICOLON = 0x3b;

/** [67] Reference ::= EntityRef | CharRef. Also `false` if it names an external entity, which is then `awaited`. */
export function scanReference(s: Scanner, input: Input): boolean {
  const { pos } = input;
  const from = pos - input.skew;
  // Escaped HTML, as feeds carry it, has one of these every few characters.
  const char = predefinedAt(s, input.view, pos);
  if (char !== null) {
    const length = char === "<" || char === ">" ? 4 : char === "&" ? 5 : 6;
    s.run.add(s, char, from, from + length);
    input.pos = pos + length;
    return true;
  }

  const end = referenceEnd(s, from, input.finished);
  if (end === input.text.length && end - from <= s.maxNameLength + 1 && !input.internal) {
    // A document that ends here was cut off, which says more than that the "&" is bare.
    if (!input.finished || !input.reference) return false;
  }
  const body = referenceBody(s, from, end);
  const to = body === null ? from + 1 : end + 1;
  const entity = body === null ? "&" : lookUpReference(s, body, from);
  input.skipToIndex(to);
  if (entity === null) {
    reportSkipped(s, body!, from, to);
  } else if (typeof entity === "string") {
    s.run.add(s, entity, from, to);
    s.run.escaped ||= s.run.active && body?.[0] === "#";
  } else {
    return s.features.entities!.follow(s, { frame: input, entity, from, to });
  }
  return true;
}

/** The character that a predefined reference at `p` stands for; `null` if there is none. */
export function predefinedAt(s: Scanner, view: DataView, p: number): string | null {
  if (s.maxNameLength < 4) return null;
  const word = view.getInt32(p, true);
  if (word === LT) return "<";
  if (word === GT) return ">";
  if (word === AMP) return view.getUint8(p + 4) === SEMICOLON ? "&" : null;
  if (word === QUO) return view.getUint16(p + 4, true) === T_SEMICOLON ? '"' : null;
  return word === APO && view.getUint16(p + 4, true) === S_SEMICOLON ? "'" : null;
}

export function reportSkipped(s: Scanner, name: string, from: number, to: number): void {
  s.run.end(s, from);
  s.emit({ type: "skippedEntity", name }, from, to);
}
