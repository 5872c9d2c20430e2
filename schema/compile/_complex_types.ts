/** Complex type definitions (3.4.2), and derivation by extension (3.4.6). */
import type { ComplexType, Particle, TypeDefinition } from "../_components.ts";
import { anyType } from "../_types.ts";
import { isFacetName, type SimpleType } from "../datatypes/mod.ts";
import { addUse, type Attributes, checkOneId, listedAttributes } from "./_attributes.ts";
import type { Compiler } from "./_compiler.ts";
import { STEPS_PER_COPY } from "./_limits.ts";
import { derivationSet, nodeErrorsOf, type SchemaNode } from "./_node.ts";
import { groupOf, isEmptiable, particleOf } from "./_particles.ts";
import { restrict, typeNameOf } from "./_simple_types.ts";
import { combine } from "./_wildcards.ts";

const error = /* @__PURE__ */ nodeErrorsOf({
  schema: {
    "schema-final": "{base} is final for {element}",
    "schema-wrong-base": "{base} cannot be the base of <{element}> in <{parent}>",
    "schema-mixed-base": "A <restriction> of mixed content to text needs a <simpleType>",
    "schema-extension-content": "The content of {name} ({found}) cannot extend that of {base} ({expected})",
  },
});

type Content = Pick<ComplexType, "content" | "simpleType" | "particle">;

export function buildComplexType(compiler: Compiler, node: SchemaNode): ComplexType {
  const wrapper = node.child("simpleContent", "complexContent");
  // Without either, a type is short for a restriction of anyType.
  const body = wrapper?.children[0] ?? node;
  const reference = body.attributes.base;
  const base = reference ? compiler.resolve<TypeDefinition>(body, reference, "type") : anyType();
  const derivation = body.name === "extension" ? "extension" : "restriction";
  if (base.final.includes(derivation)) {
    const rule = derivation === "restriction"
      ? "derivation-ok-restriction.1"
      : `cos-ct-extends.${base.kind === "complex" ? 1.1 : 2.2}`;
    throw error(body, "schema-final", rule, { base: reference! });
  }
  const mixed = (wrapper?.attributes.mixed ? wrapper : node).flag("mixed");
  const { content, simpleType, particle } = wrapper?.name === "simpleContent"
    ? { content: "simple" as const, simpleType: simpleContent(compiler, body, base), particle: null }
    : complexContent(compiler, body, base, mixed);
  const { attributeUses, attributeWildcard } = attributesOf(compiler, body, base);
  const type: ComplexType = {
    kind: "complex",
    uri: node.document.target,
    name: typeNameOf(node),
    base,
    derivation,
    abstract: node.flag("abstract"),
    block: derivationSet(node, "block", ["extension", "restriction"]),
    final: derivationSet(node, "final", ["extension", "restriction"]),
    content,
    simpleType,
    particle,
    attributeUses,
    attributeWildcard,
    documentation: node.documentation ?? wrapper?.documentation ?? body.documentation,
  };
  if (particle && particle !== (base as ComplexType).particle) {
    compiler.models.push([node, particle]);
  }
  if (derivation === "restriction" && base !== anyType()) {
    compiler.restrictions.push([body, type]);
  }
  return type;
}

function wrongBase(body: SchemaNode, rule: string): Error {
  return error(body, "schema-wrong-base", rule, { base: body.attributes.base!, parent: body.parent!.name });
}

/** Complex Type Definition Representation OK, clause 2, and the type of the text. */
function simpleContent(compiler: Compiler, body: SchemaNode, base: TypeDefinition): SimpleType {
  if (body.name === "extension") {
    const type = base.kind === "simple" ? base : base.simpleType;
    if (!type) throw wrongBase(body, "src-ct.2.1");
    return type;
  }
  if (base.kind === "simple" || !(base.simpleType || (base.content === "mixed" && isEmptiable(base.particle!)))) {
    throw wrongBase(body, "src-ct.2.1");
  }
  const child = body.child("simpleType");
  const from = child ? compiler.build<SimpleType>(child) : base.simpleType;
  if (!from) throw error(body, "schema-mixed-base", "src-ct.2.2");
  if (!body.children.some(({ name }) => isFacetName(name))) return from;
  return restrict(compiler, body, { uri: body.document.target, name: null, final: [], documentation: null }, from);
}

function complexContent(compiler: Compiler, body: SchemaNode, base: TypeDefinition, mixed: boolean): Content {
  if (base.kind === "simple") throw wrongBase(body, "src-ct.1");
  const own = explicitParticle(compiler, body);
  const content = mixed ? "mixed" : own ? "elements" : "empty";
  const sequence = (...members: Particle[]): Particle => ({ min: 1, max: 1, term: groupOf(body, "sequence", members) });
  if (body.name !== "extension" || base.content === "empty") {
    return { content, simpleType: null, particle: own ?? (mixed ? sequence() : null) };
  }
  if (content !== "empty" && content !== base.content) {
    const rule = base.particle ? "cos-ct-extends.1.4.3.2.2.1" : "cos-ct-extends.1.4";
    throw error(body, "schema-extension-content", rule, {
      base: body.attributes.base!,
      found: content,
      expected: base.content,
    });
  }
  return own ? { content, simpleType: null, particle: sequence(base.particle!, own) } : base;
}

/** The particle among the children, unless it is one of the forms that stand for empty content. */
function explicitParticle(compiler: Compiler, body: SchemaNode): Particle | null {
  const node = body.child("group", "all", "choice", "sequence");
  const particle = node ? particleOf(compiler, node) : null;
  if (!node || !particle || node.name === "group" || node.children.length > 0) return particle;
  return node.name === "choice" && particle.min > 0 ? particle : null;
}

/** The attributes that a type lists, with those that it inherits. */
function attributesOf(compiler: Compiler, body: SchemaNode, base: TypeDefinition): Attributes {
  const own = listedAttributes(compiler, body);
  if (base.kind === "simple") return own;
  const extending = body.name === "extension";
  const attributeWildcard = combine(
    compiler,
    body,
    own.attributeWildcard,
    extending ? base.attributeWildcard : null,
    true,
  );
  if (own.attributeUses.size + own.prohibited.size === 0) {
    return { attributeUses: base.attributeUses, attributeWildcard };
  }
  compiler.spend(STEPS_PER_COPY * base.attributeUses.size, body);
  const attributeUses = new Map(base.attributeUses);
  if (!extending) own.prohibited.forEach((key) => attributeUses.delete(key));
  for (const [key, use] of own.attributeUses) {
    if (extending) addUse(attributeUses, use, body, compiler.origins.get(use)!);
    else attributeUses.set(key, use);
  }
  checkOneId(body, attributeUses);
  return { attributeUses, attributeWildcard };
}
