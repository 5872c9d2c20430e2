import { AttributeList } from "./_attribute_list.ts";
import { toArray } from "../write/_attribute_array.ts";
import type { WritableAttribute } from "../write/writable_events.ts";

/** Adds namespace declarations. Those that the tag has itself keep their place and their `specified`. */
export function withMappings(
  attributes: Iterable<WritableAttribute>,
  mappings: readonly WritableAttribute[],
): readonly WritableAttribute[] {
  const given = attributes instanceof AttributeList ? attributes.shown : toArray(attributes);
  const all: readonly WritableAttribute[] = attributes instanceof AttributeList ? attributes.all : given;
  if (mappings.length === 0 && all === given) return given;
  const values = new Map(all.map(({ name, value }) => [name, value]));
  // SAX2 reports no mapping for `xml`, even where a tag declares it.
  const kept = new Set(given.map(({ name }) => name)).add("xmlns:xml");
  const added = mappings.filter(({ name, value }) => values.get(name) !== value || !kept.add(name));
  return [...added, ...all.filter(({ name }) => kept.has(name))];
}
