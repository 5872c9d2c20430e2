/** The bounds on a schema, which keep compiling quick and the stack shallow. */
import { nodeErrorsOf, type SchemaNode } from "./_node.ts";

const LIMITS = {
  "schema-max-documents": 2_000,
  "schema-max-elements": 500_000,
  "schema-max-depth": 200,
  "schema-max-particles": 50_000,
  "schema-max-steps": 5_000_000,
};

/** What makes an entry or an object counts for more steps than what only looks, which bounds the memory too. */
export const STEPS_PER_COPY = 4;

const error = /* @__PURE__ */ nodeErrorsOf({
  limit: {
    "schema-max-documents": "The schema refers to more than {limit} documents",
    "schema-max-elements": "The schema's documents have more than {limit} elements",
    "schema-max-depth": "Derivations, groups or substitution groups are nested deeper than {limit} levels at {name}",
    "schema-max-particles": "The content model of {name} has more than {limit} particles once its groups are expanded",
    "schema-max-steps": "Expanding and checking the schema takes more than {limit} steps, at {name}",
  },
});

/** Throws if `amount` is past a limit. */
export function checkLimit(code: keyof typeof LIMITS, amount: number, node: SchemaNode): void {
  const limit = LIMITS[code];
  if (amount > limit) throw error(node, code, "", { limit });
}
