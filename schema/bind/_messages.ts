/** What can be wrong with an object, beyond what the validator finds. */
import { type ErrorMaker, errorsOf, type MessageTable } from "../../core/_message_table.ts";
import type { BindCode } from "../../core/codes/bind.ts";

export const BIND_MESSAGES: MessageTable<BindCode> = {
  validity: {
    "field-missing": "The required field {key} is missing",
    "field-unknown": "The field {key} is not in the schema; expected {expected}",
    "field-wrong-kind": "Cannot write {found} here; expected {expected}",
    "field-empty": 'An empty value would be read as the default "{expected}"',
    "field-unbound-prefix": 'The prefix of "{value}" is neither in the option prefixes nor in the schema',
    "number-inexact": 'A number cannot hold all digits of "{value}"',
  },
};

export const bindError: ErrorMaker<BindCode> = /* @__PURE__ */ errorsOf(BIND_MESSAGES);
