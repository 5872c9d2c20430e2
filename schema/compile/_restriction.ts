/** Derivation Valid (Restriction, Complex) (3.4.6), and the redefinitions of groups that must pass the same tests. */
import type { ComplexType, ModelGroup } from "../_components.ts";
import { isDerived } from "../_types.ts";
import { wildcardAllows } from "../_wildcards.ts";
import type { Attributes } from "./_attributes.ts";
import type { Compiler } from "./_compiler.ts";
import { keepsFixed } from "./_declarations.ts";
import type { SchemaNode } from "./_node.ts";
import { checkParticleRestriction } from "./_particle_restriction.ts";
import { isEmptiable } from "./_particles.ts";
import { error } from "./_restriction_messages.ts";
import { isSubset, isWeaker } from "./_wildcards.ts";

const RULE = "derivation-ok-restriction.";

export function checkRestriction(compiler: Compiler, node: SchemaNode, type: ComplexType): void {
  const base = type.base as ComplexType;
  checkAttributes(compiler, node, type, base);
  const { content, simpleType, particle } = type;
  const fail = (clause: string): never => {
    throw error(node, "schema-restriction-content", RULE + clause, { found: content, expected: base.content });
  };
  if (simpleType) {
    if (base.simpleType && !isDerived(simpleType, base.simpleType)) {
      throw error(node, "schema-restriction-type", `${RULE}5.2.2.1`, { found: "<simpleContent>" });
    }
  } else if (!particle) {
    if (base.simpleType || (base.particle && !isEmptiable(base.particle))) fail("5.3.2");
  } else if (content === "mixed" && base.content !== "mixed") fail("5.4.1.2");
  else if (base.simpleType) fail("5.4.2");
  else checkParticleRestriction(compiler, node, particle, base.particle);
}

/** Redefinition Constraints and Semantics, clauses 6.2.2 and 7.2.2. */
export function checkRedefinition(compiler: Compiler, node: SchemaNode): void {
  const original = node.original!;
  if (node.name !== "group") return checkAttributes(compiler, node, compiler.build(node), compiler.build(original));
  const [derived, base] = [node, original].map((each) => ({ min: 1, max: 1, term: compiler.build<ModelGroup>(each) }));
  checkParticleRestriction(compiler, node, derived, base);
}

/** Clauses 2 to 4. */
function checkAttributes(compiler: Compiler, node: SchemaNode, derived: Attributes, base: Attributes): void {
  const name = node.title;
  const wildcard = base.attributeWildcard;
  compiler.spend(derived.attributeUses.size + base.attributeUses.size, node);
  for (const [key, use] of derived.attributeUses) {
    const inherited = base.attributeUses.get(key);
    if (inherited === use) continue;
    const at = compiler.origins.get(use)!;
    const details = { name, found: `@${use.declaration.name}` };
    if (!inherited) {
      if (wildcard && wildcardAllows(wildcard, use.declaration.uri)) continue;
      throw error(at, "schema-restriction-new", `${RULE}2.2`, details);
    }
    if (inherited.required && !use.required) throw error(at, "schema-restriction-required", `${RULE}2.1.1`, details);
    if (!isDerived(use.declaration.type, inherited.declaration.type)) {
      throw error(at, "schema-restriction-type", `${RULE}2.1.2`, details);
    }
    if (!keepsFixed(use.valueConstraint, inherited.valueConstraint)) {
      throw error(at, "schema-restriction-fixed", `${RULE}2.1.3`, {
        ...details,
        value: inherited.valueConstraint!.text,
      });
    }
  }
  for (const [key, { required, declaration }] of base.attributeUses) {
    if (required && !derived.attributeUses.has(key)) {
      throw error(node, "schema-restriction-required", `${RULE}3`, { found: `@${declaration.name}` });
    }
  }
  const own = derived.attributeWildcard;
  if (!own) return;
  if (!wildcard) throw error(node, "schema-restriction-new", `${RULE}4.1`, { found: "<anyAttribute>" });
  compiler.spend(own.namespaces.size, node);
  const clause = !isSubset(own, wildcard) ? 2 : isWeaker(own, wildcard) ? 3 : 0;
  if (clause) throw error(node, "schema-restriction-wildcard", `${RULE}4.${clause}`);
}
