import { NEEDS_LINE } from "../_hooks.ts";
import { checkUnique, normalizeValues } from "./_attributes.ts";
import { skipChars, skipSpace, STOPS } from "../input/_bytes.ts";
import { type Attribute, attributeOf, NO_ATTRIBUTES, StartElement } from "./_element_event.ts";
import { closeElement } from "./_end_tag.ts";
import type { Input } from "../input/_input.ts";
import { type InternedName, nextTag, scanName, scanNewName } from "./_names.ts";
import { resolveAttributes, resolvePrefix } from "./_namespaces.ts";
import { OpenElement } from "./_open_element.ts";
import type { Scanner } from "../_scanner.ts";
import { addLine, needsOf, REPORTED, reveal } from "./_skipping.ts";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;
const VALUE_STOPS = STOPS.value;
/** Further attributes of a tag stay out of the table of names, where thousands would only push each other out. */
const MOST_INTERNED = 256;

/**
 * [40] STag ::= '<' Name (S Attribute)* S? '>'
 * [44] EmptyElemTag ::= '<' Name (S Attribute)* S? '/>'
 * [41] Attribute ::= Name Eq AttValue
 *
 * What has effects waits until the tag is whole.
 */
export function scanStartTag(s: Scanner, input: Input): boolean {
  const { bytes, pos } = input;
  const from = pos - input.skew;
  const element = scanName(s, input, pos + 1);
  if (element === null) return false;
  let p = pos + 1 + element.length;
  input.skew += element.skew;

  let attributes = NO_ATTRIBUTES;
  let rawCount = 0;
  let scoped = false;
  let mayRepeat = false;
  const tag = nextTag();
  while (bytes[p] !== GREATER_THAN) {
    const start = skipSpace(bytes, p);
    if (bytes[start] === SLASH || bytes[start] === GREATER_THAN) {
      p = start;
      break;
    }
    if (start === p) return s.stuck("unexpected-character", p, '" " | ">" | "/>"');

    const count = attributes.length;
    const name = count < MOST_INTERNED ? scanName(s, input, start) : scanNewName(s, input, start, false);
    if (name === null) return false;
    if (count >= s.maxAttributes) {
      throw s.limitError("max-attributes", start - input.skew, "maxAttributes", { name: element.name });
    }
    scoped ||= name.scoped;
    if (name.mayRepeatIn(tag) || name.slot === 0) mayRepeat = true;
    s.attributeStarts[count] = start - input.skew;
    input.skew += name.skew;

    p = skipSpace(bytes, start + name.length);
    if (bytes[p] !== EQUALS) return s.stuck("unexpected-character", p, '"="');
    p = skipSpace(bytes, p + 1);
    const quote = bytes[p];
    if (quote !== QUOTE && quote !== APOSTROPHE) return s.stuck("expected-quote", p);
    const valueFrom = p + 1 - input.skew;
    p = skipChars(input, p + 1, VALUE_STOPS);
    if (bytes[p] !== quote) {
      if ((p = skipRawValue(s, input, p, quote)) < 0) return false;
      s.rawValues[rawCount++] = count;
      s.rawValues[rawCount++] = valueFrom;
    }

    const attribute = attributeOf(name, name.uri, input.text.slice(valueFrom, p++ - input.skew));
    if (count === 0) attributes = [attribute];
    else attributes.push(attribute);
  }

  const selfClosing = bytes[p] === SLASH;
  if (selfClosing && bytes[++p] !== GREATER_THAN) return s.stuck("unexpected-character", p, '">"');
  s.consume(++p);
  if (mayRepeat) checkUnique(s, element, attributes);
  if (rawCount > 0) normalizeValues(s, attributes, rawCount);
  openElement(s, element, attributes, scoped, selfClosing, pos, from, p - input.skew);
  return true;
}

/** The position of the closing quote of a value that is not plain from `p` on; -1 if the window ends first. */
function skipRawValue(s: Scanner, input: Input, p: number, quote: number): number {
  for (let byte; (byte = input.bytes[p]) !== quote; p = skipChars(input, p + 1, VALUE_STOPS)) {
    if (byte === AMPERSAND || byte === QUOTE || byte === APOSTROPHE || byte === TAB || byte === LF || byte === CR) {
      continue;
    }
    s.stuck(byte === LESS_THAN ? "less-than-in-attribute" : "forbidden-character", p);
    return -1;
  }
  return p;
}

/** Gives a whole start tag its defaults and namespaces, and reports it. */
function openElement(
  s: Scanner,
  name: InternedName,
  attributes: Attribute[],
  scoped: boolean,
  selfClosing: boolean,
  position: number,
  from: number,
  to: number,
): void {
  const { open: parent, grammar, scope } = s;
  if (parent.inner === null) deepen(s, parent, from);
  const type = s.elementType = grammar && name.typeIn(grammar);
  if (type?.changesAttributes) {
    attributes = type.complete(s, attributes, from);
    scoped ||= type.defaultsAreScoped && s.settings.namespaces;
  }
  const scopeMark = scoped ? scope.mark : -1;
  if (scoped) resolveAttributes(s, attributes);
  const uri = name.uriIn(scope) ?? (name.prefix === null ? null : resolvePrefix(s, name, from + 1));

  parent.learn(name);
  const open = s.open = parent.openChild(name, uri, type, position, from);
  open.scopeMark = scopeMark;
  if (s.settings.interest !== null) {
    open.needs = needsOf(s, name, parent);
    open.hidden = (open.needs & REPORTED) === 0 && open.depth > 0 && (scopeMark < 0 || scopeMark === scope.mark);
  }
  if (!open.hidden) reportStart(s, attributes, selfClosing, from, to);
  if (selfClosing) closeElement(s, from, to);
}

/** Reports the start of the innermost open element, whose tag stands from `from` to `to`. */
export function reportStart(s: Scanner, attributes: Attribute[], selfClosing: boolean, from: number, to: number): void {
  const { name, uri, depth, needs, parent } = s.open;
  if (parent!.hidden) reveal(s, parent!);
  if (s.direct !== null && (needs & NEEDS_LINE) === 0) return s.direct.startElement(name, uri, attributes);
  const event = new StartElement(name, uri, attributes, selfClosing, depth);
  if (s.watched) s.watch(event, s.frame.startOffset(from), to);
  if ((needs & NEEDS_LINE) !== 0 && !s.settings.positions) addLine(s, event);
  s.add(event);
}

/** Adds the record for a depth that the document has not reached before. */
function deepen(s: Scanner, parent: OpenElement, from: number): void {
  if (parent.depth + 2 > s.settings.limits.maxDepth) throw s.limitError("max-depth", from, "maxDepth");
  parent.inner = new OpenElement(parent);
}
