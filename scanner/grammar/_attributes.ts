/** What is done to a start tag's attributes once the tag is whole. */
import { attributeValue } from "./_attribute_value.ts";
import type { Attribute } from "./_element_event.ts";
import type { InternedName } from "./_names.ts";
import type { Scanner } from "../_scanner.ts";

/** Up to this many attributes, comparing all pairs is faster than a set. */
export const FEW_ATTRIBUTES = 16;

/** The constraint "Unique Att Spec". */
export function checkUnique(s: Scanner, element: InternedName, attributes: Attribute[]): void {
  const seen = attributes.length > FEW_ATTRIBUTES ? new Set([attributes[0].name]) : null;
  for (let i = 1; i < attributes.length; i++) {
    const { name } = attributes[i];
    if (seen ? seen.size === seen.add(name).size : isAmong(attributes, i, name)) {
      throw s.error("duplicate-attribute", s.attributeStarts[i], { element: element.name, name });
    }
  }
}

/** Whether one of the first `count` attributes has this name. */
export function isAmong(attributes: Attribute[], count: number, name: string): boolean {
  for (let i = 0; i < count; i++) if (attributes[i].name === name) return true;
  return false;
}

/** Replaces the references and white space in the values that the first `count` entries of `rawValues` list. */
export function normalizeValues(s: Scanner, attributes: Attribute[], count: number): void {
  s.limitWarnings(true);
  for (let i = 0; i < count; i += 2) {
    const attribute = attributes[s.rawValues[i]];
    const from = s.rawValues[i + 1];
    const to = from + attribute.value.length;
    const { value, expanded, skipped } = attributeValue(s, from, to);
    attribute.value = value;
    if (skipped) attribute.raw = s.slice(from, to);
    if ((expanded || skipped) && s.settings.literals) attribute.literal = s.slice(from, to);
  }
  s.limitWarnings(false);
}
