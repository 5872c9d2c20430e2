import type { Place } from "../../core/_source_text.ts";
import { detach } from "../../core/_strings.ts";
import type { XmlErrorCode, XmlErrorDetails } from "../../core/errors.ts";
import type { StartElementEvent } from "../../core/events.ts";
import { fitsType } from "../model/_attribute_types.ts";
import type { AttributeRule, ElementType } from "../model/_grammar.ts";
import type { Session } from "../../scanner/_session.ts";

/** Checks a document's attributes against its DTD. It has to remember every ID. */
export class AttributeValidator {
  readonly #session: Session;
  readonly #ids = new Set<string>();
  /** The first reference to each ID that was not seen yet. */
  readonly #awaited = new Map<string, Place>();

  constructor(session: Session) {
    this.#session = session;
  }

  check({ name: element, attributes }: StartElementEvent, type: ElementType): void {
    let required = 0;
    for (let i = 0; i < attributes.length; i++) {
      const { name, value } = attributes[i];
      const rule = type.rules.get(name);
      if (rule === undefined) {
        this.#report("undeclared-attribute", { element, name });
        continue;
      }
      const { mode, value: expected } = rule.definition;
      if (mode === "#REQUIRED") required++;
      else if (mode === "#FIXED" && value !== expected) {
        this.#report("fixed-attribute", { element, name, value, expected: expected! });
      }
      if (rule.type !== "CDATA") this.#checkTokens(rule, value);
    }
    if (required === type.required.length) return;
    const given = new Set(attributes.map(({ name }) => name));
    for (const { definition: { name } } of type.required) {
      if (!given.has(name)) this.#report("missing-attribute", { element, name });
    }
  }

  /** At the end of the document: every IDREF must have found its ID. */
  checkReferences(): void {
    for (const [value, place] of this.#awaited) this.#session.invalid("unknown-id", place, { value });
  }

  #checkTokens(rule: AttributeRule, value: string): void {
    const { element, name, attributeType: expected } = rule.definition;
    if (!fitsType(rule, value, this.#session.settings.namespaces)) {
      return this.#report("invalid-attribute-value", { element, name, value, expected });
    }
    switch (rule.type) {
      case "ID":
        if (this.#ids.has(value)) this.#report("duplicate-id", { value });
        this.#ids.add(detach(value));
        this.#awaited.delete(value);
        break;
      case "IDREF":
      case "IDREFS":
        for (const id of value.split(" ")) {
          if (!this.#ids.has(id) && !this.#awaited.has(id)) this.#awaited.set(detach(id), this.#session.eventPlace());
        }
        break;
      case "ENTITY":
      case "ENTITIES":
        for (const entity of value.split(" ")) {
          if (this.#session.grammar!.dtd.entities.get(entity)?.notation) continue;
          this.#report("unknown-unparsed-entity", { element, name, value: entity });
        }
    }
  }

  #report(code: XmlErrorCode, details: XmlErrorDetails): void {
    this.#session.invalid(code, this.#session.eventPlace(), details);
  }
}
