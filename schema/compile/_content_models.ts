/** The constraints on a whole content model (3.8.6), which need the substitution groups. */
import type { ElementDeclaration, Particle } from "../_components.ts";
import { findAmbiguity } from "../validate/_ambiguity.ts";
import type { Compiler } from "./_compiler.ts";
import { nodeErrorsOf, type SchemaNode } from "./_node.ts";
import { isGroup } from "./_particles.ts";

const error = /* @__PURE__ */ nodeErrorsOf({
  schema: {
    "schema-inconsistent": "The content model of {name} has two elements {found} with different types",
    "schema-ambiguous": "The content model of {name} is ambiguous: one element can match both {first} and {second}",
  },
});

/** Element Declarations Consistent. It also pays for the size of the model. */
export function checkConsistent(compiler: Compiler, node: SchemaNode, model: Particle): void {
  const declared = new Map<string, ElementDeclaration>();
  let size = 0;
  let wildcards = 0;
  const check = (element: ElementDeclaration, particle: Particle): void => {
    const other = declared.get(element.key);
    if (!other) declared.set(element.key, element);
    else if (other.type !== element.type) {
      const details = { name: node.title, found: element.name };
      throw error(compiler.origins.get(particle)!, "schema-inconsistent", "cos-element-consistent", details);
    }
  };
  const visit = (particle: Particle): void => {
    const { term } = particle;
    // Unique Particle Attribution may compare each wildcard with every other leaf.
    if (term.kind === "wildcard") wildcards += 1 + term.namespaces.size;
    const count = term.kind === "element" ? 1 + term.substitutes.length : 1;
    size += count;
    compiler.spend(count, node);
    if (isGroup(term)) term.particles.forEach(visit);
    else if (term.kind === "element") {
      check(term, particle);
      for (const substitute of term.substitutes) check(substitute, particle);
    }
  };
  visit(model);
  compiler.spend(wildcards * size / 8, node);
}

/** Unique Particle Attribution. */
export function checkUnambiguous(compiler: Compiler, node: SchemaNode, model: Particle): void {
  const [first, second] = findAmbiguity(model)?.map((particle) => describe(compiler, particle)) ?? [];
  if (first) throw error(node, "schema-ambiguous", "cos-nonambig", { first, second });
}

/** A particle for a message: the name of its element, or its tag, and its line. */
export function describe(compiler: Compiler, particle: Particle): string {
  const { term } = particle;
  const line = compiler.origins.get(particle)?.line;
  const name = term.kind === "element" ? term.name : `<${term.kind === "wildcard" ? "any" : term.kind}>`;
  return line ? `${name} (line ${line})` : name;
}
