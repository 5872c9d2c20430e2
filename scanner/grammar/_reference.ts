/** References in content, and the two ends of the entities that they open. */
import type { EntityDefinition } from "../../core/dtd.ts";
import { type Reference, spell } from "../input/_frame.ts";
import { lookUpReference, referenceBody, referenceEnd } from "./_entity_lookup.ts";
import { textPiece } from "../../transcode/_entity_decoder.ts";
import { ByteBuffer, Input } from "../input/_input.ts";
import type { Scanner } from "../_scanner.ts";
import { LONGEST_TEXT } from "./_text_run.ts";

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
  const char = predefinedAt(input.view, pos);
  if (char !== null && s.maxNameLength > 3) {
    const length = char === "<" || char === ">" ? 4 : char === "&" ? 5 : 6;
    s.run.add(s, char, from, from + length);
    input.pos = pos + length;
    return true;
  }

  const end = referenceEnd(input.text, from);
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
    s.run.escaped ||= body?.[0] === "#";
  } else {
    return followReference(s, { frame: input, entity, from, to }, entity);
  }
  return true;
}

function predefinedAt(view: DataView, p: number): string | null {
  const word = view.getInt32(p, true);
  if (word === LT) return "<";
  if (word === GT) return ">";
  if (word === AMP) return view.getUint8(p + 4) === SEMICOLON ? "&" : null;
  if (word === QUO) return view.getUint16(p + 4, true) === T_SEMICOLON ? '"' : null;
  return word === APO && view.getUint16(p + 4, true) === S_SEMICOLON ? "'" : null;
}

function followReference(s: Scanner, reference: Reference, entity: EntityDefinition): boolean {
  const { from, to } = reference;
  s.admit(reference);
  if (s.open.type?.content === "empty") s.invalid("content-in-empty-element", from, { name: s.open.name.name });
  if (entity.value === null) {
    s.awaited = reference;
    return false;
  }
  const bytes = replacement(s, entity, entity.value);
  if (bytes === null) s.run.add(s, entity.value, from, to);
  else enterEntity(s, new Input(reference, bytes));
  return true;
}

/** The bytes of an internal entity; `null` if it is plain text, which need not be scanned. */
function replacement(s: Scanner, entity: EntityDefinition, value: string): ByteBuffer | null {
  let buffer = (s.replacements ??= new Map()).get(entity);
  if (buffer !== undefined) return buffer;
  buffer = null;
  if (s.settings.entityReferences || value.length > LONGEST_TEXT || /[<&]|]]>/.test(value)) {
    const { bytes } = textPiece(value);
    buffer = new ByteBuffer(bytes.length);
    buffer.bytes.set(bytes);
  }
  s.replacements.set(entity, buffer);
  return buffer;
}

export function reportSkipped(s: Scanner, name: string, from: number, to: number): void {
  s.run.end(s, from);
  s.emit({ type: "skippedEntity", name }, from, to);
}

/** Goes on in an entity that the current input has just referred to. */
export function enterEntity(s: Scanner, input: Input): void {
  const { entity, from, to } = input.reference!;
  if (s.settings.entityReferences) {
    s.run.end(s, from);
    const { url = null, decoder } = input.feed ?? {};
    s.emit({ type: "startEntity", name: entity!.name, url, encoding: decoder?.encoding ?? null }, from, to);
  }
  s.enter(input);
}

/** Goes back from an entity of which no more can be scanned. It must have held whole markup and whole elements. */
export function leaveEntity(s: Scanner): void {
  const { input } = s;
  const { entity, frame, from, to } = input.reference!;
  const end = input.text.length;
  if (input.pos < input.end || s.run.cdata) {
    throw s.error("unfinished-markup-in-entity", end, { entity: spell(entity) });
  }
  if (s.open.depth >= input.floor) {
    throw s.error("unbalanced-entity", end, { name: s.open.name.name, entity: spell(entity) });
  }
  if (s.settings.entityReferences || !input.internal) s.run.end(s, end);
  s.leave();
  s.input = frame as Input;
  if (s.settings.entityReferences) s.emit({ type: "endEntity", name: entity!.name }, from, to);
}
