import type { Cursor, Mark } from "./_cursor.ts";
import { addToken, isRefused, parseDeclarationEnd, reportDeclaration } from "./_declaration.ts";
import type { Frame } from "../../scanner/input/_frame.ts";
import type { Task } from "../../scanner/_session.ts";

/** [45] elementdecl ::= '<!ELEMENT' S Name S contentspec S? '>' */
export function* parseElementDecl(cursor: Cursor, start: Mark): Task {
  const { outside, session, grammar } = cursor;
  yield* cursor.requiredSpace();
  const name = cursor.name("qualified");
  const repeated = !!grammar.dtd.elements.get(name)?.model;
  if (repeated) session.invalid("duplicate-declaration", cursor.index - name.length, { name: `<${name}>` });
  const ignored = isRefused(cursor, `<${name}>`) || repeated;
  yield* cursor.requiredSpace();
  const model = yield* parseContentSpec(cursor);
  yield* parseDeclarationEnd(cursor, start);
  if (!ignored) grammar.type(name).setModel(model, outside);
  reportDeclaration(cursor, { type: "elementDecl", name, model }, ignored, start);
}

/** [46] contentspec ::= 'EMPTY' | 'ANY' | Mixed | children */
function* parseContentSpec(cursor: Cursor): Task<string> {
  const keyword = cursor.expect("(", "EMPTY", "ANY");
  if (keyword !== "(") return keyword;
  const opened = cursor.session.frame;
  yield* cursor.space();
  return yield* (cursor.take("#PCDATA") ? parseMixed(cursor, opened) : parseChildren(cursor, opened));
}

/** [51] Mixed ::= '(' S? '#PCDATA' (S? '|' S? Name)* S? ')*' | '(' S? '#PCDATA' S? ')' */
function* parseMixed(cursor: Cursor, opened: Frame): Task<string> {
  const names = new Set<string>();
  const parts = ["#PCDATA"];
  for (yield* cursor.space(); cursor.expect("|", ")") === "|"; yield* cursor.space()) {
    yield* cursor.space();
    parts.push(cursor.name("qualified"));
    addToken(cursor, names, parts.at(-1)!);
  }
  cursor.checkNesting(opened, "(", ")");
  const repeat = names.size > 0 || cursor.next === "*" ? cursor.expect("*") : "";
  return `(${parts.join("|")})${repeat}`;
}

/**
 * [47] children ::= (choice | seq) ('?' | '*' | '+')?
 * [48] cp ::= (Name | choice | seq) ('?' | '*' | '+')?
 * [49] choice ::= '(' S? cp ( S? '|' S? cp )+ S? ')'
 * [50] seq ::= '(' S? cp ( S? ',' S? cp )* S? ')'
 */
function* parseChildren(cursor: Cursor, opened: Frame): Task<string> {
  const { session } = cursor;
  const groups = [{ opened, separators: [",", "|"] }];
  const parts = ["("];
  for (;; yield* cursor.space()) {
    if (cursor.take("(")) {
      if (groups.push({ opened: session.frame, separators: [",", "|"] }) > session.settings.limits.maxDepth) {
        throw session.limitError("max-depth", cursor.index - 1);
      }
      parts.push("(");
      continue;
    }
    parts.push(cursor.name("qualified"), occurrence(cursor));
    for (;;) {
      yield* cursor.space();
      const group = groups.at(-1)!;
      const token = cursor.expect(...group.separators, ")");
      parts.push(token);
      if (token !== ")") {
        group.separators = [token];
        break;
      }
      cursor.checkNesting(groups.pop()!.opened, "(", ")");
      parts.push(occurrence(cursor));
      if (groups.length === 0) return parts.join("");
    }
  }
}

function occurrence(cursor: Cursor): string {
  return ["?", "*", "+"].find((sign) => cursor.take(sign)) ?? "";
}
