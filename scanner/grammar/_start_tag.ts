import { describeChar } from "../../core/_strings.ts";
import type { XmlErrorCode } from "../../core/errors.ts";
import { dropRepeated, findRepeated, normalizeValues } from "./_attributes.ts";
import { isNameByte, skipChars, skipSpace, VALUE_STOPS } from "../input/_bytes.ts";
import { type Attribute, attributeOf, NO_ATTRIBUTES, StartElement } from "./_element_event.ts";
import { closeElement } from "./_end_tag.ts";
import type { Input } from "../input/_input.ts";
import { type InternedName, nextTag, scanName, scanNewName } from "./_names.ts";
import { resolveAttributes, resolvePrefix } from "./_namespaces.ts";
import { OpenElement } from "./_open_element.ts";
import type { Scanner } from "../_scanner.ts";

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
/** Further attributes of a tag stay out of the table of names, where thousands would only push each other out. */
const MOST_INTERNED = 256;
/** A value without quotes, for `lenient`. A slash at the end of the tag is not part of it. */
const UNQUOTED = /(?:[^ \t\r\n"'<>/]|\/(?!>))+/y;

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
  const { lenient, repairs } = s.settings;
  /** The mistakes that `lenient` lets pass, with their indexes. */
  let slips: [XmlErrorCode, number][] | undefined;
  let bareName = false;
  while (bytes[p] !== GREATER_THAN) {
    const start = skipSpace(bytes, p);
    if (bytes[start] === SLASH || bytes[start] === GREATER_THAN) {
      p = start;
      break;
    }
    if (start === p && !bareName) {
      if (!lenient || !isNameByte(bytes[p])) return s.stuck("unexpected-character", p, '" " | ">" | "/>"', true);
      (slips ??= []).push(["expected-space", p - input.skew]);
    }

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
    let valueFrom = 0;
    let valueTo = 0;
    if ((bareName = bytes[p] !== EQUALS)) {
      if (!lenient || p === input.end) return s.stuck("unexpected-character", p, '"="', true);
      (slips ??= []).push(["attribute-without-value", s.attributeStarts[count]]);
    } else {
      const quote = bytes[p = skipSpace(bytes, p + 1)];
      let isPlain = false;
      if (quote === QUOTE || quote === APOSTROPHE) {
        valueFrom = p + 1 - input.skew;
        isPlain = bytes[p = skipChars(input, p + 1, VALUE_STOPS)] === quote;
        if (!isPlain && (p = skipRawValue(s, input, p, quote)) < 0) return false;
        valueTo = p++ - input.skew;
      } else {
        UNQUOTED.lastIndex = valueFrom = p - input.skew;
        if (!lenient || !UNQUOTED.test(input.text)) return s.stuck("expected-quote", p, undefined, true);
        (slips ??= []).push(["expected-quote", valueFrom]);
        p = input.advance(p, valueTo = UNQUOTED.lastIndex);
      }
      if (!isPlain) {
        s.rawValues[rawCount++] = count;
        s.rawValues[rawCount++] = valueFrom;
      }
    }

    const attribute = attributeOf(name, name.uri, input.text.slice(valueFrom, valueTo));
    if (count === 0) attributes = [attribute];
    else attributes.push(attribute);
  }

  let selfClosing = bytes[p] === SLASH;
  if (selfClosing && bytes[++p] !== GREATER_THAN) return s.stuck("unexpected-character", p, '">"');
  if (repairs !== null && !selfClosing && s.open.depth >= 0 && repairs.isVoid(element.name)) {
    const isLeftOpen = repairs.isLeftOpen(s, input, from);
    if (isLeftOpen === null) return false;
    if ((selfClosing = isLeftOpen)) (slips ??= []).unshift(["void-element", from]);
  }
  s.consume(++p);
  if (slips) reportSlips(s, element, slips);
  const repeated = mayRepeat ? findRepeated(s, element, attributes) : null;
  if (rawCount > 0) normalizeValues(s, attributes, rawCount);
  if (repeated !== null) attributes = dropRepeated(s, attributes, repeated);
  openElement(s, element, attributes, scoped, selfClosing, pos, from, p - input.skew);
  return true;
}

function reportSlips(s: Scanner, { name }: InternedName, slips: [XmlErrorCode, number][]): void {
  for (const [code, index] of slips) s.repaired(code, index, { name, found: describeChar(s.input.text, index) });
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
  if (s.skipper !== null) s.skipper.start(attributes, selfClosing, from, to);
  else if (s.direct !== null) s.direct.startElement(name, uri, attributes);
  else s.emit(new StartElement(name, uri, attributes, selfClosing, open.depth), from, to);
  if (selfClosing) closeElement(s, from, to);
}

/** Adds the record for a depth that the document has not reached before. */
function deepen(s: Scanner, parent: OpenElement, from: number): void {
  if (parent.depth + 2 > s.settings.limits.maxDepth) throw s.limitError("max-depth", from, "maxDepth");
  parent.inner = new OpenElement(parent);
}
