import { detach } from "../../core/_strings.ts";
import type { XmlErrorDetails } from "../../core/errors.ts";
import type { SchemaComponents, ValueConstraint } from "../_components.ts";
import { keyOf } from "../_names.ts";
import {
  checkValue,
  forEachAtom,
  HOLDS_ENTITY,
  HOLDS_ID,
  HOLDS_IDREF,
  HOLDS_NOTATION,
  HOLDS_QNAME,
  type SimpleType,
  type ValueContext,
  valueKey,
} from "../datatypes/mod.ts";
import { dangling, KeyTable, type Reference } from "./_key_table.ts";
import type { Reporter } from "./_reporter.ts";

/** Checks the values of elements and attributes, with their IDs and references (part 1, 3.14.4 and 3.3.4). */
export class ValueChecker {
  readonly #schema: SchemaComponents;
  readonly #reporter: Reporter;
  readonly #references = new Map<string, Reference>();

  constructor(schema: SchemaComponents, reporter: Reporter) {
    this.#schema = schema;
    this.#reporter = reporter;
  }

  /** Says whether `text` is valid. `attribute` is `null` for an element's content. */
  check(
    type: SimpleType,
    text: string,
    context: ValueContext,
    constraint: ValueConstraint | null,
    attribute: string | null,
  ): boolean {
    const problem = checkValue(type, text, context);
    if (problem !== null) {
      if (type.holds & HOLDS_ID) this.#reporter.ids.lost++;
      this.#reporter.pass(problem, about(attribute));
      return false;
    }
    if (constraint !== null && constraint.fixed && !isFixedValue(type, valueKey(type, text, context), constraint)) {
      const details = { value: text, expected: constraint.text, ...about(attribute) };
      this.#reporter.report("fixed-value", attribute === null ? "elt.5.2.2.2.2" : "au", details);
      return false;
    }
    if (type.holds & ~HOLDS_QNAME) this.#checkNames(type, text, context, attribute);
    return true;
  }

  /** At the end of a root: reports the references that found no ID, and starts afresh. */
  finish(): void {
    for (const { site, texts } of dangling(this.#references, this.#reporter.ids, this.#reporter)) {
      this.#reporter.report("dangling-idref", "id.1", { value: texts[0] }, site);
    }
    this.#reporter.ids = new KeyTable();
    this.#references.clear();
  }

  #checkNames(type: SimpleType, text: string, context: ValueContext, attribute: string | null): void {
    const reporter = this.#reporter;
    const { ids } = reporter;
    forEachAtom(type, text, context, ({ holds }, slice) => {
      const value = detach(slice);
      if (holds & HOLDS_ID) {
        if (ids.keys.has(value) && !reporter.open.faulty) {
          ids.lost++;
          reporter.report("repeated-id", "id.2", { value, ...about(attribute) });
        }
        ids.keys.add(value);
        this.#references.delete(value);
      } else if (holds & HOLDS_IDREF) {
        if (ids.keys.has(value) || this.#references.has(value)) return;
        this.#references.set(value, { site: reporter.site(), texts: [value] });
      } else if (holds & HOLDS_ENTITY && !reporter.host.dtd?.entities.get(value)?.notation) {
        reporter.report("dangling-entity", "simple-type.2", { value, ...about(attribute) });
      } else if (holds & HOLDS_NOTATION && !this.#schema.notations.has(keyOf(...expandName(value, context)))) {
        reporter.report("dangling-notation", "datatype-valid.1.2.1", { value, ...about(attribute) });
      }
    });
  }
}

/** With `xsi:type`, the schema's text is read anew as a value of that type. */
function isFixedValue(type: SimpleType, key: string, { key: declared, text, context }: ValueConstraint): boolean {
  return key === declared || (checkValue(type, text, context) === null && key === valueKey(type, text, context));
}

/** The namespace and local name of a valid `QName`. */
export function expandName(qName: string, context: ValueContext): [uri: string | null, name: string] {
  const colon = qName.indexOf(":");
  return [context.lookupNamespace(colon < 0 ? null : qName.slice(0, colon)), qName.slice(colon + 1)];
}

function about(attribute: string | null): XmlErrorDetails {
  return attribute === null ? {} : { attribute };
}
