/** What the declarations of elements and attributes have in common: names, types and value constraints. */
import { intern } from "../../core/_strings.ts";
import type { NamedComponent, TypeDefinition, ValueConstraint } from "../_components.ts";
import { keyOf } from "../_names.ts";
import { checkValue, HOLDS_ID, type SimpleType, valueKey } from "../datatypes/mod.ts";
import { errorsOf } from "../../core/_message_table.ts";
import { nodeErrorsOf, type SchemaNode } from "./_node.ts";

const error = /* @__PURE__ */ nodeErrorsOf({
  schema: {
    "schema-both": "<{element}> cannot have both {first} and {second}",
    "schema-neither": "<{element}> needs either {first} or {second}",
    "schema-invalid-default": "The {attribute} value of {name} is not valid: {cause}",
    "schema-id-default": "{name} is an ID, so it cannot have a {attribute} value",
    "schema-bare-notation": "{name} can use NOTATION only through a type that enumerates notations",
  },
});

function has(node: SchemaNode, what: string): boolean {
  return what[0] === "<" ? !!node.child(what.slice(1, -1)) : node.attributes[what] !== undefined;
}

/** Refuses `first` together with any of `others`. Each is an attribute, or a child in angle brackets. */
export function checkExclusive(node: SchemaNode, rule: string, first: string, ...others: string[]): void {
  const second = has(node, first) && others.find((other) => has(node, other));
  if (second) throw error(node, "schema-both", rule, { first, second });
}

/** Refuses a node that has neither. */
export function checkEither(node: SchemaNode, rule: string, first: string, second: string): void {
  if (!has(node, first) && !has(node, second)) throw error(node, "schema-neither", rule, { first, second });
}

/** The name of a component. A local declaration is in the target namespace only if its form is qualified. */
export function nameOf(node: SchemaNode, formDefault?: string): NamedComponent {
  const qualified = !formDefault || node.global || node.inherited("form", formDefault) === "qualified";
  const uri = qualified ? node.document.target : null;
  const name = intern(node.attributes.name!);
  return { uri, name, key: keyOf(uri, name) };
}

/** Whether a type is `ID` or is derived from it. */
export function isId(type: SimpleType): boolean {
  return type.variety === "atomic" && (type.holds & HOLDS_ID) !== 0;
}

/** Part 2, 3.2.19: enumeration facet value required for NOTATION. */
export function checkNotationUse(node: SchemaNode, type: TypeDefinition): void {
  if (type.kind === "simple" && type.primitive === "NOTATION" && !type.facets.enumeration) {
    throw error(node, "schema-bare-notation", "enumeration-required-notation");
  }
}

/** The `default` or `fixed` value of a node. `type` is `null` for mixed content, which takes any string. */
export function valueConstraintOf(node: SchemaNode, type: SimpleType | null): ValueConstraint | null {
  const { attributes, context } = node;
  const text = attributes.fixed ?? attributes.default;
  if (text === undefined) return null;
  const fixed = attributes.fixed !== undefined;
  if (!type) return { fixed, text, context, key: text };
  const attribute = fixed ? "fixed" : "default";
  const isElement = node.name === "element";
  if (isId(type)) {
    throw error(node, "schema-id-default", isElement ? "e-props-correct.5" : "a-props-correct.3", { attribute });
  }
  const problem = checkValue(type, text, context);
  if (problem) {
    const cause = errorsOf(problem.table)(problem.code, problem.details, { messages: node.document.messages }).reason;
    throw error(node, "schema-invalid-default", `${node.name[0]}-props-correct.2`, { attribute, cause });
  }
  return { fixed, text, context, key: valueKey(type, text, context) };
}

/** Whether `derived` keeps the value that `base` fixes, if it fixes one. */
export function keepsFixed(derived: ValueConstraint | null, base: ValueConstraint | null): boolean {
  return !base?.fixed || (!!derived?.fixed && (derived.key === base.key || derived.text === base.text));
}
