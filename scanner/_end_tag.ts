import { spell } from "../dtd/_frame.ts";
import { skipSpace } from "./_bytes.ts";
import type { Input } from "./_input.ts";
import { scanName, startsWithName } from "./_names.ts";
import type { Scanner } from "./_scanner.ts";

const GREATER_THAN = 0x3e;

/** [42] ETag ::= '</' Name S? '>' */
export function scanEndTag(s: Scanner, input: Input): boolean {
  const { name, depth } = s.open;
  const { pos } = input;
  let p = pos + 2 + name.length;
  if (!startsWithName(input, pos + 2, name) || input.bytes[p] !== GREATER_THAN || depth < input.floor) {
    if ((p = findTagEnd(s, input)) < 0) return false;
  }
  const from = pos - input.skew;
  input.skew += name.skew;
  s.consume(++p);
  closeElement(s, from, p - input.skew);
  return true;
}

/** For a tag that is not just `</name>`: the position of its `>`, or -1 if the window ends first. */
function findTagEnd(s: Scanner, input: Input): number {
  const { open } = s;
  const { pos } = input;
  const found = scanName(s, input, pos + 2, open.name.slot);
  if (found === null) return -1;
  const { name } = found;
  if (open.depth < input.floor) {
    throw s.errorInToken("unbalanced-entity", pos, { name, entity: spell(input.reference!.entity) });
  }
  if (name !== open.name.name) {
    const { line, column } = open.index < 0 ? open : s.place(open.index);
    const details = { name, open: open.name.name, openLine: line, openColumn: column };
    throw s.errorInToken("mismatched-end-tag", pos, details);
  }
  const p = skipSpace(input.bytes, pos + 2 + found.length);
  return input.bytes[p] === GREATER_THAN || s.stuck("unexpected-character", p, '">"') ? p : -1;
}

/** Reports the end of the innermost open element, whose tag stands from `from` to `to`. */
export function closeElement(s: Scanner, from: number, to: number): void {
  const { name, uri, depth, scopeMark, parent } = s.open;
  if (s.direct !== null) s.direct.endElement();
  else {s.emit(
      { type: "endElement", name: name.name, prefix: name.prefix, localName: name.localName, uri, depth },
      from,
      to,
    );}
  if (scopeMark >= 0) s.scope.restore(scopeMark);
  s.open = parent!;
}
