/** Element Locally Valid (Complex Type), clauses 3 to 5, and the defaults of attributes (part 1, 3.4.4 and 3.4.5). */
import { XMLNS_NAMESPACE } from "../../core/_chars.ts";
import type { StartElementEvent, XmlAttribute } from "../../core/events.ts";
import type { SchemaComponents } from "../_components.ts";
import { keyOf, XSI_NAMESPACE } from "../_names.ts";
import { wildcardAllows } from "../_wildcards.ts";
import { builtInType, normalizeValue } from "../datatypes/mod.ts";
import { type AttributePlan, attributePlan, type TypePlan, VALUE_TEXT } from "./_plan.ts";
import type { Reporter } from "./_reporter.ts";
import type { SchemaType } from "./_schema_type.ts";
import type { ValueChecker } from "./_values.ts";

export type TypedAttribute = Omit<XmlAttribute, "type" | "schemaType"> & { type: string; schemaType?: SchemaType };

/** The types of the attributes that every element may have (3.2.7). A list of URIs is nearly any text. */
const XSI_TYPES = /* @__PURE__ */ new Map([
  ["type", "QName"],
  ["nil", "boolean"],
  ["schemaLocation", "anySimpleType"],
  ["noNamespaceSchemaLocation", "anyURI"],
]);

export class AttributeChecker {
  readonly #schema: SchemaComponents;
  readonly #reporter: Reporter;
  readonly #values: ValueChecker;

  constructor(schema: SchemaComponents, reporter: Reporter, values: ValueChecker) {
    this.#schema = schema;
    this.#reporter = reporter;
    this.#values = values;
  }

  check(element: StartElementEvent, plan: TypePlan): void {
    const { attributes } = element;
    let due = plan.due.length;
    let others: TypedAttribute[] | null = null;
    for (let i = 0; i < attributes.length; i++) {
      const attribute = attributes[i] as TypedAttribute;
      const use = findUse(plan, attribute);
      if (use !== null) {
        if (use.required || use.constraint !== null) due--;
        this.#assess(attribute, use);
      } else if (attribute.uri !== XMLNS_NAMESPACE) (others ??= []).push(attribute);
    }
    if (others === null && due === 0) return;
    const missing = due > 0 ? this.#supplyDefaults(element, plan) : [];
    if (others !== null) this.#checkOthers(others, plan, missing);
    for (const use of missing) {
      if (use.plan.schemaType.isId) this.#reporter.ids.lost++;
      this.#reporter.report("required-attribute", "complex-type.4", { attribute: this.#nameOf(use) });
    }
  }

  #assess(attribute: TypedAttribute, { plan, constraint }: AttributePlan): void {
    attribute.schemaType = plan.schemaType;
    if (plan.text !== VALUE_TEXT && constraint === null) return;
    if (plan.schemaType.isId) attribute.type = "ID";
    this.#values.check(plan.simple!, attribute.value, this.#reporter.host, constraint, attribute.name);
  }

  /** Checks the attributes that the type has no use for. One that is not allowed may be a missing one, misspelt. */
  #checkOthers(attributes: TypedAttribute[], plan: TypePlan, missing: AttributePlan[]): void {
    const reporter = this.#reporter;
    const { wildcard } = plan;
    let wildIds = 0;
    for (const attribute of attributes) {
      const { uri, localName, name } = attribute;
      if (uri === XSI_NAMESPACE && XSI_TYPES.has(localName)) {
        const type = builtInType(XSI_TYPES.get(localName)!)!;
        this.#assess(attribute, attributePlan({ uri, name, type }, false, null));
        continue;
      }
      const process = wildcard !== null && wildcardAllows(wildcard, uri) ? wildcard.process : null;
      if (process === "skip") continue;
      const declaration = process && this.#schema.attributes.get(keyOf(uri, localName));
      if (declaration) {
        this.#assess(attribute, attributePlan(declaration, false, declaration.valueConstraint));
        if (!attribute.schemaType!.isId) continue;
        if (wildIds++ > 0 || plan.hasId) {
          reporter.report("second-id", "complex-type.5", { attribute: name });
        }
      } else if (process !== "lax") {
        const rule = plan.type.kind === "simple" ? "type.3.1.1" : "complex-type.3.2.2";
        const meant = missing.shift();
        reporter.leaveUnchecked(attribute.value);
        if (meant) reporter.report("misnamed-attribute", rule, { attribute: name, expected: this.#nameOf(meant) });
        else reporter.report("unexpected-attribute", rule, { attribute: name });
      }
    }
  }

  /** Gives the required attributes that are missing. */
  #supplyDefaults(element: StartElementEvent, { due }: TypePlan): AttributePlan[] {
    const { host } = this.#reporter;
    const { attributes } = element;
    const missing = [];
    for (const use of due) {
      const { uri, name: localName, constraint, plan } = use;
      if (attributes.some((each) => each.localName === localName && each.uri === uri)) continue;
      if (use.required) {
        missing.push(use);
        continue;
      }
      const { text, context } = constraint!;
      const prefix = uri === null ? null : host.lookupPrefix(uri) || this.#declare(element, uri);
      const name = prefix === null ? localName : `${prefix}:${localName}`;
      const value = use.value ??= normalizeValue(plan.simple!, text, context);
      const { schemaType } = plan;
      const attribute = { name, prefix, localName, uri, value, type: "CDATA", specified: false, schemaType };
      host.addAttribute(element, attribute);
      if (plan.simple!.holds !== 0) this.#values.check(plan.simple!, value, context, null, name);
    }
    return missing;
  }

  /** Declares a prefix for the namespace of a default, as the document has none. */
  #declare(element: StartElementEvent, uri: string): string {
    const { host } = this.#reporter;
    const stem = this.#schema.prefixes.get(uri) || "ns";
    for (let number = 0;; number++) {
      const prefix = stem + (number || "");
      const name = `xmlns:${prefix}`;
      const bound = element.getAttribute(name) ?? host.lookupNamespace(prefix);
      if (bound === null) {
        const names = { name, prefix: "xmlns", localName: prefix, uri: XMLNS_NAMESPACE };
        host.addAttribute(element, { ...names, value: uri, type: "CDATA", specified: false });
      }
      if ((bound ?? uri) === uri) return prefix;
    }
  }

  #nameOf({ uri, name }: AttributePlan): string {
    const written = this.#reporter.nameOf(uri, name);
    return written === name ? keyOf(uri, name) : written;
  }
}

function findUse(plan: TypePlan, { uri, localName }: TypedAttribute): AttributePlan | null {
  const uses = plan.attributes.get(localName);
  if (uses !== undefined) { for (let i = 0; i < uses.length; i++) if (uses[i].uri === uri) return uses[i]; }
  return null;
}
