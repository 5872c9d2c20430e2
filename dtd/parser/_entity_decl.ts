/** Declarations of entities and notations. */
import { type Cursor, type Mark, SkippedDeclaration } from "./_cursor.ts";
import {
  isRefused,
  parseDeclarationEnd,
  parseExternalId,
  reportDeclaration,
  requireNotations,
} from "./_declaration.ts";
import { referenceBody, referencedChar, referenceEnd } from "../../scanner/grammar/_entity_lookup.ts";
import type { Task } from "../../scanner/_session.ts";

/**
 * [71] GEDecl ::= '<!ENTITY' S Name S (EntityValue | ExternalID (S 'NDATA' S Name)?) S? '>'
 * [72] PEDecl ::= '<!ENTITY' S '%' S Name S (EntityValue | ExternalID) S? '>'
 */
export function* parseEntityDecl(cursor: Cursor, start: Mark): Task {
  const { grammar, outside } = cursor;
  yield* cursor.requiredSpace();
  const parameter = cursor.take("%");
  if (parameter) yield* cursor.requiredSpace();
  const name = cursor.name("plain");
  const refused = parameter && isRefused(cursor, `%${name};`);
  yield* cursor.requiredSpace();

  const value = cursor.atQuote ? yield* parseEntityValue(cursor) : null;
  const id = value === null ? yield* parseExternalId(cursor) : { publicId: null, systemId: null };
  let notation = null;
  if (value === null && !parameter && (yield* cursor.space()) && cursor.take("NDATA")) {
    yield* cursor.requiredSpace();
    notation = cursor.name("plain");
    requireNotations(cursor, [notation]);
  }
  yield* parseDeclarationEnd(cursor, start);

  const entity = { name, parameter, value, ...id, notation, baseUrl: start.frame.source.url };
  const entities = parameter ? grammar.dtd.parameterEntities : grammar.dtd.entities;
  const ignored = refused || cursor.ignoring || entities.has(name);
  if (!ignored) entities.set(name, entity);
  if (!ignored && !outside && cursor.session.standalone) grammar.ownEntities.add(entity);
  reportDeclaration(cursor, { type: "entityDecl", ...entity }, ignored, start);
}

/**
 * [9] EntityValue ::= '"' ([^%&"] | PEReference | Reference)* '"' | "'" ([^%&'] | PEReference | Reference)* "'"
 *
 * The replacement text: character references and parameter entities are replaced, general entities stay.
 */
function* parseEntityValue(cursor: Cursor): Task<string> {
  const { session } = cursor;
  const literal = session.frame;
  const quote = cursor.expect('"', "'");
  const pieces: string[] = [];
  const stops = /[%&"']/g;
  let length = 0;
  let skipped = false;
  const add = (piece: string): void => {
    if ((length += piece.length) > session.settings.limits.maxTokenLength) {
      throw session.limitError("max-token-length", cursor.index);
    }
    if (piece !== "") pieces.push(piece);
  };

  for (;;) {
    if (session.batch.full) yield;
    const { frame, index } = cursor.mark();
    stops.lastIndex = index;
    cursor.skipTo(stops.test(frame.text) ? stops.lastIndex - 1 : frame.text.length);
    add(session.slice(index, frame.index));
    if (frame === literal && cursor.take(quote)) break;
    if (cursor.next === "&") add(parseReference(cursor));
    else if (cursor.atQuote) add(cursor.expect('"', "'"));
    else if (cursor.next === "%") skipped = !(yield* cursor.openInDeclaration()) || skipped;
    else if (frame === literal) cursor.expect(quote);
    else session.leave();
  }
  if (skipped) throw new SkippedDeclaration();
  return pieces.join("");
}

function parseReference({ session }: Cursor): string {
  const { frame } = session;
  const from = frame.index;
  const end = referenceEnd(session, from);
  const body = referenceBody(session, from, end);
  frame.index = body === null ? from + 1 : end + 1;
  if (body === null) return "&#38;";
  return body[0] === "#" ? referencedChar(session, body, from) : `&${body};`;
}

/** [82] NotationDecl ::= '<!NOTATION' S Name S (ExternalID | PublicID) S? '>' */
export function* parseNotationDecl(cursor: Cursor, start: Mark): Task {
  const { notations } = cursor.grammar.dtd;
  yield* cursor.requiredSpace();
  const name = cursor.name("plain");
  if (notations.has(name)) cursor.session.invalid("duplicate-declaration", cursor.index - name.length, { name });
  const ignored = isRefused(cursor, name) || notations.has(name);
  yield* cursor.requiredSpace();
  const notation = { name, ...yield* parseExternalId(cursor, true), baseUrl: start.frame.source.url };
  yield* parseDeclarationEnd(cursor, start);
  if (!ignored) notations.set(name, notation);
  reportDeclaration(cursor, { type: "notationDecl", ...notation }, ignored, start);
}
