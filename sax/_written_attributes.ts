/** Brings the attributes that users pass into the form that `Markup` takes. */
import { AttributeList } from "./_attribute_list.ts";
import { badArgument } from "./_escape.ts";
import type { WritableAttribute } from "./writable_events.ts";

export function toArray(attributes: Iterable<WritableAttribute> | null | undefined): readonly WritableAttribute[] {
  if (Array.isArray(attributes)) return attributes;
  if (attributes instanceof AttributeList) return attributes.shown;
  // A record such as `{ id: "7" }` must not pass for an empty list.
  if (attributes && !attributes[Symbol.iterator]) throw badArgument(attributes, "a list of { name, value }");
  return [...attributes ?? []];
}

/** Adds namespace declarations. Those that the tag has itself keep their place and their `specified`. */
export function withMappings(
  attributes: Iterable<WritableAttribute>,
  mappings: readonly WritableAttribute[],
): readonly WritableAttribute[] {
  const given = toArray(attributes);
  const all: readonly WritableAttribute[] = attributes instanceof AttributeList ? attributes.all : given;
  if (mappings.length === 0 && all === given) return given;
  const values = new Map(all.map(({ name, value }) => [name, value]));
  // SAX2 reports no mapping for `xml`, even where a tag declares it.
  const kept = new Set(given.map(({ name }) => name)).add("xmlns:xml");
  const added = mappings.filter(({ name, value }) => values.get(name) !== value || !kept.add(name));
  return [...added, ...all.filter(({ name }) => kept.has(name))];
}
