/** Where `XmlError` finds the kind and the message of a code. */
import { catalog } from "./_catalog.ts";
import type { MessageTable } from "./_message_table.ts";
import type { XmlErrorKind } from "./errors.ts";

const tables = /* @__PURE__ */ new Set<MessageTable>();

/** Makes the messages of a part known. Adding them again does nothing. */
export function addMessages(table: MessageTable): void {
  tables.add(table);
}

export function findMessage(code: string): [kind: XmlErrorKind, template: string] {
  for (const table of [catalog(), ...tables]) {
    for (const [kind, templates] of Object.entries(table) as [XmlErrorKind, Record<string, string>][]) {
      if (Object.hasOwn(templates, code)) return [kind, templates[code]];
    }
  }
  return ["usage", code];
}
