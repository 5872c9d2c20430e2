/** What can be wrong with an object, beyond what the validator finds. */
import { type ErrorMaker, errorsOf, type MessageTable } from "../../core/_message_table.ts";
import { printable } from "../../core/_strings.ts";
import type { BindCode } from "../../core/codes/bind.ts";
import type { XmlErrorDetails } from "../../core/errors.ts";
import { isList } from "../_scalars.ts";

const MESSAGES: MessageTable<BindCode> = {
  validity: {
    "field-missing": "The required field {key} is missing",
    "field-unknown": "The field {key} is not in the schema; expected {expected}",
    "field-wrong-kind": "Cannot write {found} here; expected {expected}",
    "field-empty": 'An empty value would be read as the default "{expected}"',
    "field-unbound-prefix": "The prefix of {found} is neither in the option prefixes nor in the schema",
  },
};

export const bindError: ErrorMaker<BindCode> = /* @__PURE__ */ errorsOf(MESSAGES);

const MOST_LISTED = 6;

/** The details of `field-unknown`. It lists first the keys that start most like the wrong one. */
export function unknownKey(key: string, known: string[]): XmlErrorDetails {
  const bare = (text: string) => text.replace(/^.*[}:]|^\W/, "").toLowerCase();
  const wrong = bare(key);
  const likeness = (other: string) => [...bare(other) + "\0"].findIndex((char, i) => char !== wrong[i]);
  const listed = known.sort((a, b) => likeness(b) - likeness(a)).slice(0, MOST_LISTED);
  if (known.length > MOST_LISTED) listed.push("…");
  return { key: printable(key.slice(0, 100)), expected: listed.join(", ") || "{}" };
}

export function describe(value: unknown): string {
  if (typeof value === "string") return `"${printable(value.slice(0, 100))}"`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null || value instanceof Date) return String(value);
  return isList(value) ? "a list" : "an object";
}
