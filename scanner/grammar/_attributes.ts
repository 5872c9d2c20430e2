/** What is done to a start tag's attributes once the tag is whole. */
import { collapseSpaces } from "../../core/_strings.ts";
import { attributeValue } from "./_attribute_value.ts";
import type { AttributeRule, ElementType } from "../../dtd/model/_grammar.ts";
import type { Attribute } from "./_element_event.ts";
import type { Name } from "./_names.ts";
import type { Scanner } from "../_scanner.ts";

/** Up to this many attributes, comparing all pairs is faster than a set. */
const FEW = 16;

/** The constraint "Unique Att Spec". */
export function checkUnique(s: Scanner, element: Name, attributes: Attribute[]): void {
  const seen = attributes.length > FEW ? new Set([attributes[0].name]) : null;
  for (let i = 1; i < attributes.length; i++) {
    const { name } = attributes[i];
    if (seen ? seen.size === seen.add(name).size : isAmong(attributes, i, name)) {
      throw s.error("duplicate-attribute", s.attributeStarts[i], { element: element.name, name });
    }
  }
}

function isAmong(attributes: Attribute[], count: number, name: string): boolean {
  for (let i = 0; i < count; i++) if (attributes[i].name === name) return true;
  return false;
}

/** Replaces the references and white space in the values that the first `count` entries of `rawValues` list. */
export function normalizeValues(s: Scanner, attributes: Attribute[], count: number): void {
  s.rationWarnings(true);
  for (let i = 0; i < count; i += 2) {
    const attribute = attributes[s.rawValues[i]];
    const from = s.rawValues[i + 1];
    const to = from + attribute.value.length;
    const { value, expanded, skipped } = attributeValue(s, from, to);
    attribute.value = value;
    if (skipped) attribute.raw = s.slice(from, to);
    if ((expanded || skipped) && s.settings.literals) attribute.literal = s.slice(from, to);
  }
  s.rationWarnings(false);
}

/** Gives the attributes their declared types, and adds the defaults. The tag starts at the index `from`. */
export function applyDeclarations(s: Scanner, type: ElementType, attributes: Attribute[], from: number): Attribute[] {
  const specified = attributes.length;
  for (let i = 0; i < specified && type.tokenTypes.size > 0; i++) {
    const attribute = attributes[i];
    const rule = type.rules.get(attribute.name);
    if (rule === undefined || rule.type === "CDATA") continue;
    const value = collapseSpaces(attribute.value);
    if (value.length !== attribute.value.length) checkStandalone(s, rule, s.attributeStarts[i]);
    attribute.type = rule.type;
    attribute.value = value;
  }

  const given = specified > FEW ? new Set(attributes.map(({ name }) => name)) : null;
  const { namespaces, limits } = s.settings;
  for (const rule of type.defaults) {
    const { element, name, value } = rule.definition;
    if (given ? given.has(name) : isAmong(attributes, specified, name)) continue;
    if (attributes.length >= limits.maxAttributes) {
      throw s.limitError("max-attributes", from, "maxAttributes", { name: element });
    }
    s.amplify(name.length + value!.length, from);
    checkStandalone(s, rule, from);
    s.attributeStarts[attributes.length] = from;
    const prefix = namespaces ? rule.prefix : null;
    const localName = namespaces ? rule.localName : name;
    const attribute = { name, prefix, localName, uri: null, value: value!, type: rule.type, specified: false };
    if (attributes.length === 0) attributes = [attribute];
    else attributes.push(attribute);
  }
  return attributes;
}

/** A standalone document must mean the same without the declarations outside it. */
function checkStandalone(s: Scanner, { outside, definition: { element, name } }: AttributeRule, index: number): void {
  if (outside && s.standalone) s.invalid("standalone-attribute", index, { element, name });
}
