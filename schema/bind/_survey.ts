/** Looks through a value before it is written, so that the root can declare every namespace. */
import { XmlError } from "../../core/errors.ts";
import type { Field } from "./_form.ts";
import { isRepeated, type Splitter } from "./_splitter.ts";

/** Past this depth a value may well contain itself. Namespaces further down are declared where they are used. */
const DEEPEST = 1000;

export function survey(splitter: Splitter, root: Field, value: unknown): void {
  const { namespaces } = splitter;
  const note = (uri: string | null, name: string): string => (namespaces.used.add(uri), name);
  const pending: [field: Field, value: unknown, depth: number][] = [[root, value, 0]];
  try {
    for (let next; (next = pending.pop()) && next[2] < DEEPEST;) {
      const [field, value, depth] = next;
      const { form, attributes, children, text } = splitter.element(field, value);
      namespaces.used.add(field.uri);
      if (form.simple?.holds && text != null) splitter.textOf(form.simple, text, null, note);
      for (const { uri, type, value } of attributes) {
        namespaces.usedByAttributes.add(uri);
        if (type?.holds) splitter.textOf(type, value, null, note);
      }
      for (const { field, value } of children.reverse()) {
        if (!isRepeated(field, value)) pending.push([field, value, depth + 1]);
        else if (!Array.isArray(value)) namespaces.useAllOf(field);
        else for (const item of value) if (item !== undefined) pending.push([field, item, depth + 1]);
      }
    }
  } catch (error) {
    // The writer will meet the same mistake, and knows its path.
    if (!(error instanceof XmlError)) throw error;
  }
}
