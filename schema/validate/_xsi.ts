/** `xsi:nil` and `xsi:type`: Element Locally Valid (Element), clauses 3 and 4 (part 1, 3.3.4). */
import type { StartElementEvent } from "../../core/events.ts";
import type { SchemaComponents, TypeDefinition } from "../_components.ts";
import { XSI_NAMESPACE } from "../_names.ts";
import { findType, isDerived } from "../_types.ts";
import { builtInType, checkValue } from "../datatypes/mod.ts";
import type { Reporter } from "./_reporter.ts";

/** Marks the innermost element as nil, if it is. Gives its actual type, or `null` after an error that leaves it open. */
export function applyXsi(
  event: StartElementEvent,
  declared: TypeDefinition,
  schema: SchemaComponents,
  reporter: Reporter,
): TypeDefinition | null {
  const { open, host } = reporter;
  const { declaration } = open;
  const nil = event.getAttributeNS(XSI_NAMESPACE, "nil")?.trim();
  if (nil !== undefined && declaration !== null) {
    open.nil = nil === "true" || nil === "1";
    if (!declaration.nillable || (open.nil && declaration.valueConstraint?.fixed)) {
      reporter.report("not-nillable", declaration.nillable ? "elt.3.2.2" : "elt.3.1");
      return null;
    }
  }

  const written = event.getAttributeNS(XSI_NAMESPACE, "type");
  if (written === null) return declared;
  const problem = checkValue(builtInType("QName")!, written, host);
  if (problem !== null) {
    reporter.pass(problem, { rule: "cvc-elt.4.1" });
    return null;
  }
  const name = written.trim();
  const colon = name.indexOf(":");
  const type = findType(schema, host.lookupNamespace(colon < 0 ? null : name.slice(0, colon)), name.slice(colon + 1));
  const blocked = [...declaration?.block ?? [], ...declared.kind === "complex" ? declared.block : []];
  if (type === undefined) reporter.report("unknown-xsi-type", "elt.4.2", { type: name });
  else if (isDerived(type, declared, blocked)) return type;
  else {
    const expected = declared.name === null ? `<${open.name}>` : reporter.nameOf(declared.uri, declared.name);
    reporter.report("wrong-xsi-type", "elt.4.3", { type: name, expected });
  }
  return null;
}
