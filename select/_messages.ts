/** Wrong paths and shapes. */
import type { SelectCode } from "../core/codes/select.ts";
import { type ErrorMaker, errorsOf, type MessageTable } from "../core/_message_table.ts";

export const SELECT_MESSAGES: MessageTable<SelectCode> = {
  usage: {
    "invalid-path": 'Unexpected {found} at column {column} of the path "{path}"',
    "unfinished-path": 'The path "{path}" ends too soon',
    "invalid-predicate":
      `Expected [@name], [@name='value'] or a position from [1] at column {column} of the path "{path}"`,
    "attribute-in-path": 'The path "{path}" must match elements; only a text field of a shape can end in an attribute',
    "absolute-field": 'The field path "{path}" starts at the match, so it cannot start with /; .// looks at any depth',
    "invalid-shape": 'The field {name} must be "path", ["path"] or ["path", shape], and no shape may contain itself',
    "invalid-path-handler": 'The handler for "{path}" must be an object with a start, text, element or end method',
    "invalid-path-argument": "The argument {name} must be {expected}",
  },
};

export const selectError: ErrorMaker<SelectCode> = /* @__PURE__ */ errorsOf(SELECT_MESSAGES);
