/** `xsi:nil` and `xsi:type`: Element Locally Valid (Element), clauses 3 and 4 (part 1, 3.3.4). */
import type { StartElementEvent } from "../../core/events.ts";
import type { SchemaComponents, TypeDefinition } from "../_components.ts";
import { XSI_NAMESPACE } from "../_names.ts";
import { findType, isDerived } from "../_types.ts";
import { builtInType, checkValue } from "../datatypes/mod.ts";
import type { Reporter } from "./_reporter.ts";
import { expandName } from "./_values.ts";

/** Marks the innermost element as nil, if it is. Gives its actual type, or `null` after an error that leaves it open. */
export function applyXsi(
  event: StartElementEvent,
  declared: TypeDefinition,
  schema: SchemaComponents,
  reporter: Reporter,
): TypeDefinition | null {
  const { open, host } = reporter;
  const { declaration } = open;
  const [nil, name] = ["nil", "type"].map((local) => event.getAttributeNS(XSI_NAMESPACE, local)?.trim());
  const problem = checkValue(builtInType("boolean")!, nil ?? "0", host) ??
    checkValue(builtInType("QName")!, name ?? "a", host);
  if (problem !== null) {
    reporter.pass(problem);
    return null;
  }
  if (nil !== undefined && declaration !== null) {
    open.nil = nil === "true" || nil === "1";
    if (!declaration.nillable || (open.nil && declaration.valueConstraint?.fixed)) {
      reporter.report("not-nillable", declaration.nillable ? "elt.3.2.2" : "elt.3.1");
      return null;
    }
  }

  if (name === undefined) return declared;
  const type = findType(schema, ...expandName(name, host));
  const blocked = [...declaration?.block ?? [], ...declared.kind === "complex" ? declared.block : []];
  if (type === undefined) reporter.report("unknown-xsi-type", "elt.4.2", { type: name });
  else if (isDerived(type, declared, blocked)) return type;
  else {
    const expected = declared.name === null ? `<${open.name}>` : reporter.nameOf(declared.uri, declared.name);
    reporter.report("wrong-xsi-type", "elt.4.3", { type: name, expected });
  }
  return null;
}
