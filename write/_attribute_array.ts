import { badArgument } from "./_escape.ts";
import type { WritableAttribute } from "./writable_events.ts";

/** Brings the attributes that users pass into the form that `startElement` takes. */
export function toArray(attributes: Iterable<WritableAttribute> | null | undefined): readonly WritableAttribute[] {
  if (Array.isArray(attributes)) return attributes;
  // A record such as `{ id: "7" }` must not pass for an empty list.
  if (attributes && !attributes[Symbol.iterator]) throw badArgument(attributes, "a list of { name, value }");
  return [...attributes ?? []];
}
