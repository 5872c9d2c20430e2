/** The express lane's part for attributes. The rules of `_express.ts` hold here too. */
import { BYTE_CLASSES, skipChars, SPACE_CLASS, STOPS } from "../input/_bytes.ts";
import { type Attribute, attributeOf, NO_ATTRIBUTES } from "./_element_event.ts";
import type { Input } from "../input/_input.ts";
import { findName, type InternedName, isNameAt } from "./_names.ts";
import type { Scanner } from "../_scanner.ts";

const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;
const CLASSES = BYTE_CLASSES;
const SPACE = SPACE_CLASS;
const VALUE_STOPS = STOPS.value;

/** Each is compared with all before it, so there must be a bound. */
const MOST_ATTRIBUTES = 32;

/**
 * Scans `name="value"` pairs from `input.pos` on, and moves that behind them. Gives `null` unless all names are known,
 * distinct and bound, none declares a namespace, and no value has to be normalized.
 */
export function scanPlainAttributes(s: Scanner, input: Input, element: InternedName): Attribute[] | null {
  const { bytes, view, text, end } = input;
  const { names } = s;
  let { pos: p, skew } = input;
  let attributes = NO_ATTRIBUTES;
  let previous: InternedName | null = null;

  for (let count = 0, byte = bytes[p]; (CLASSES[byte] & SPACE) !== 0; count++, byte = bytes[++p]) {
    do byte = bytes[++p]; while ((CLASSES[byte] & SPACE) !== 0);
    if (byte === SLASH || byte === GREATER_THAN) break;
    if (count === MOST_ATTRIBUTES || count >= s.maxAttributes) return null;

    let name: InternedName | null = names[previous === null ? element.attribute : previous.nextAttribute];
    if (name === null || p + name.length >= end || !isNameAt(view, p, name) || bytes[p + name.length] !== EQUALS) {
      if ((name = findName(names, input, p)) === null || bytes[p + name.length] !== EQUALS) return null;
      if (previous === null) element.attribute = name.slot;
      else previous.nextAttribute = name.slot;
    }
    previous = name;
    let { uri } = name;
    if (name.scoped && (uri !== null || (uri = s.scope.lookUp(name.prefix)) === null)) return null;
    for (let i = 0; i < count; i++) {
      if (attributes[i].localName === name.localName && attributes[i].uri === uri) return null;
    }
    p += name.length + 1;
    skew += name.skew;

    const quote = bytes[p];
    if (quote !== QUOTE && quote !== APOSTROPHE) return null;
    const from = p + 1 - skew;
    do byte = bytes[++p]; while ((CLASSES[byte] & VALUE_STOPS) === 0);
    if (byte !== quote) {
      input.skew = skew;
      if (bytes[p = skipChars(input, p, VALUE_STOPS)] !== quote) return null;
      skew = input.skew;
    }

    const attribute = attributeOf(name, uri, text.slice(from, p - skew));
    // An array that grows by a push takes room for 17.
    if (count === 0) attributes = [attribute];
    else if (count === 1) attributes = [attributes[0], attribute];
    else if (count === 2) attributes = [attributes[0], attributes[1], attribute];
    else attributes.push(attribute);
  }

  input.pos = p;
  input.skew = skew;
  return attributes;
}
