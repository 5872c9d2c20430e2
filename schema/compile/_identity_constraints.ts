/** Identity constraints (3.11) and notations (3.12). */
import type { ConstraintPath, IdentityConstraint, NotationDeclaration } from "../_components.ts";
import { parseIdentityPath } from "../validate/_identity_path.ts";
import type { Compiler, Draft } from "./_compiler.ts";
import { checkEither, nameOf } from "./_declarations.ts";
import { nodeErrorsOf, type SchemaNode } from "./_node.ts";

const error = /* @__PURE__ */ nodeErrorsOf({
  schema: {
    "schema-xpath": '"{xpath}" is not in the subset of XPath that <{element}> allows, or has an undeclared prefix',
    "schema-keyref": "The keyref {name} must refer to a key or unique with as many fields",
  },
});

export function buildIdentityConstraint(compiler: Compiler, node: SchemaNode): IdentityConstraint {
  const [selector, ...fields] = node.children.map(pathOf);
  const kind = node.name as IdentityConstraint["kind"];
  const constraint: Draft<IdentityConstraint> = { kind, ...nameOf(node), selector, fields, refer: null };
  const { refer } = node.attributes;
  if (refer) {
    const key = compiler.symbols.resolve(node, refer, "key") as SchemaNode;
    if (key.name === "keyref") throw error(node, "schema-keyref", "c-props-correct.1");
    if (key.children.length !== node.children.length) throw error(node, "schema-keyref", "c-props-correct.2");
    constraint.refer = compiler.build(key);
  }
  return constraint;
}

function pathOf(node: SchemaNode): ConstraintPath {
  const xpath = node.attributes.xpath!;
  const isField = node.name === "field";
  const paths = parseIdentityPath(xpath, isField, (prefix) => node.context.lookupNamespace(prefix));
  if (!paths) throw error(node, "schema-xpath", isField ? "c-fields-xpaths" : "c-selector-xpath", { xpath });
  return { xpath, paths };
}

export function buildNotation(_: Compiler, node: SchemaNode): NotationDeclaration {
  checkEither(node, "n-props-correct", "public", "system");
  const { public: publicId = null, system: systemId = null } = node.attributes;
  return { ...nameOf(node), publicId, systemId };
}
