/** The bounds on a schema, which keep compiling quick and the stack shallow. */
import { error } from "./_messages.ts";
import type { SchemaNode } from "./_node.ts";

const LIMITS = {
  "schema-max-documents": 2_000,
  "schema-max-elements": 500_000,
  "schema-max-depth": 200,
  "schema-max-particles": 50_000,
  "schema-max-steps": 5_000_000,
};

/** What makes an entry or an object counts for more steps than what only looks, which bounds the memory too. */
export const STEPS_PER_COPY = 4;

/** Throws if `amount` is past a limit. */
export function checkLimit(code: keyof typeof LIMITS, amount: number, node: SchemaNode): void {
  const limit = LIMITS[code];
  if (amount > limit) throw error(node, code, "", { limit });
}
