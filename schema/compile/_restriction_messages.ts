/** The messages that the restriction of attributes and that of particles share. */
import type { CompileCode } from "../../core/codes/compile.ts";
import { nodeErrorsOf } from "./_node.ts";

export type RestrictionCode = Extract<CompileCode, `schema-restriction-${string}`>;

export const error = /* @__PURE__ */ nodeErrorsOf<RestrictionCode>({
  schema: {
    "schema-restriction-new": "{name} cannot add {found}: its base does not allow that here",
    "schema-restriction-required": "{name} must keep {found}, which its base requires",
    "schema-restriction-type": "The type of {found} must restrict the type that it has in the base of {name}",
    "schema-restriction-fixed": '{found} must keep the fixed value "{value}" that it has in the base of {name}',
    "schema-restriction-wildcard": "The wildcard in {name} must not allow more, or check less, than that of its base",
    "schema-restriction-content": "The content of {name} ({found}) does not restrict that of its base ({expected})",
    "schema-restriction-occurs": "{found} may occur more or less often in {name} than {expected} of its base allows",
    "schema-restriction-element":
      "{found} in {name} must not be nillable, have constraints, or block less where {expected} of its base does not",
  },
});
