/** Element declarations and their substitution groups (3.3). */
import type { ElementDeclaration, IdentityConstraint, TypeDefinition } from "../_components.ts";
import { anyType, isDerived } from "../_types.ts";
import type { Compiler, Draft } from "./_compiler.ts";
import { checkExclusive, checkNotationUse, nameOf, valueConstraintOf } from "./_declarations.ts";
import { derivationSet, nodeErrorsOf, type SchemaNode } from "./_node.ts";
import { isEmptiable } from "./_particles.ts";

const error = /* @__PURE__ */ nodeErrorsOf({
  schema: {
    "schema-default-content": "{name} cannot have a default or fixed value, since text alone is not valid in it",
    "schema-substitute-type": "The type of {name} must be derived from that of {head}, in a way that its final allows",
  },
});

/** A declaration that has yet to get all that depends on its type. */
export function buildElement(compiler: Compiler, node: SchemaNode): ElementDeclaration {
  checkExclusive(node, "src-element.1", "default", "fixed");
  checkExclusive(node, "src-element.3", "type", "<simpleType>", "<complexType>");
  const { uri, name, key } = nameOf(node, "elementFormDefault");
  const { substitutionGroup } = node.attributes;
  const head = substitutionGroup ? compiler.resolve<ElementDeclaration>(node, substitutionGroup, "element") : null;
  // After its head, whose type it may take.
  compiler.elements.push(node);
  return {
    kind: "element",
    uri,
    name,
    key,
    global: node.global,
    type: anyType(),
    nillable: node.flag("nillable"),
    abstract: node.flag("abstract"),
    valueConstraint: null,
    block: derivationSet(node, "block", ["extension", "restriction", "substitution"]),
    final: derivationSet(node, "final", ["extension", "restriction"]),
    identityConstraints: [],
    head,
    substitutes: [],
    documentation: node.documentation,
  };
}

/** Gives a declaration its type, value and constraints, and adds it to the substitution groups above it. */
export function completeElement(compiler: Compiler, node: SchemaNode): void {
  const element = node.component as Draft<ElementDeclaration>;
  const { head } = element;
  const { type: reference } = node.attributes;
  if (reference) element.type = compiler.resolve(node, reference, "type");
  else if (head) element.type = head.type;
  for (const child of node.children) {
    if (child.name.endsWith("Type")) element.type = compiler.build(child);
    else (element.identityConstraints as IdentityConstraint[]).push(compiler.build(child));
  }
  const { type } = element;
  checkNotationUse(node, type);
  const simpleType = type.kind === "simple" ? type : type.simpleType;
  element.valueConstraint = valueConstraintOf(node, simpleType);
  if (element.valueConstraint && type.kind === "complex" && !simpleType) {
    if (type.content !== "mixed") throw error(node, "schema-default-content", "cos-valid-default.2.1");
    if (!isEmptiable(type.particle!)) throw error(node, "schema-default-content", "cos-valid-default.2.2.2");
  }
  if (head && !isDerived(type, head.type, head.final)) {
    throw error(node, "schema-substitute-type", "e-props-correct.4", { head: node.attributes.substitutionGroup! });
  }
  for (let above = head; above && !element.abstract; above = above.head) {
    compiler.spend(1, node);
    if (isSubstitutable(type, above)) (above.substitutes as ElementDeclaration[]).push(element);
  }
}

/** Substitution Group OK (Transitive), for a member of this type. */
function isSubstitutable(type: TypeDefinition, head: ElementDeclaration): boolean {
  const blocked = [...head.block];
  for (let step: TypeDefinition | null = type; step && step !== head.type;) {
    step = step.base;
    if (step?.kind === "complex") blocked.push(...step.block);
  }
  return !blocked.includes("substitution") && isDerived(type, head.type, blocked);
}
