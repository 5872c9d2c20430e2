/** The validator runs ahead of the builder, so what only it knows is noted on the events. */
import { XMLNS_NAMESPACE } from "../../core/_chars.ts";
import type { ScanValidator, ValidatorHost } from "../../core/_scan_validator.ts";
import type { Place } from "../../core/_source_text.ts";
import type { StartElementEvent, XmlAttribute, XmlEvent } from "../../core/events.ts";
import type { SchemaComponents } from "../_components.ts";
import type { ValueContext } from "../datatypes/mod.ts";
import { OpenElement } from "../validate/_open_element.ts";
import type { SchemaType } from "../validate/_schema_type.ts";
import { SchemaValidator } from "../validate/_validator.ts";

/** A number holds any decimal of this many characters exactly. */
export const SAFE_LENGTH = 15;

/** Elements that are in no way special share the notes of their parent. */
export class Notes implements ValueContext {
  wild = false;
  nil = false;
  undeclared = false;
  /** With the option `numbers`: where an element with a long decimal is. */
  site: { place: Place; path: string } | null = null;

  constructor(readonly outer: Notes | null, readonly depth: number, readonly attributes: readonly XmlAttribute[]) {}

  lookupNamespace(prefix: string | null): string | null {
    const name = prefix === null ? "xmlns" : `xmlns:${prefix}`;
    for (let notes = this as Notes | null; notes !== null; notes = notes.outer) {
      const declaration = notes.attributes.find((attribute) => attribute.name === name);
      if (declaration) return declaration.value || null;
    }
    return null;
  }
}

export type NotedEvent = StartElementEvent & { schemaType?: SchemaType; notes: Notes };

export class NotingValidator implements ScanValidator {
  readonly #validator: SchemaValidator;
  readonly #host: ValidatorHost;
  readonly #numbers: boolean;
  /** Those of the innermost open element that declares a namespace. */
  #scope = new Notes(null, -1, []);
  #start: NotedEvent | null = null;
  #textLength = 0;

  constructor(schema: SchemaComponents, host: ValidatorHost, numbers: boolean) {
    this.#validator = new SchemaValidator(schema, host);
    this.#host = host;
    this.#numbers = numbers;
  }

  check(event: XmlEvent): void {
    this.#validator.check(event);
    if (event.type === "startElement") this.#note(event as NotedEvent);
    else if (event.type === "endElement") {
      if (event.depth === this.#scope.depth) this.#scope = this.#scope.outer!;
    } else if (this.#numbers && event.type === "text" && (this.#textLength += event.value.length) > SAFE_LENGTH) {
      if (mayBeDecimal(this.#validator.open.plan?.schemaType)) this.#noteSite();
    }
  }

  #note(event: NotedEvent): void {
    const { attributes } = event;
    const { wild, nil, declaration } = this.#validator.open;
    let isLong = false;
    for (let i = 0; i < attributes.length; i++) {
      const { uri, value, schemaType } = attributes[i];
      isLong ||= this.#numbers && value.length > SAFE_LENGTH && mayBeDecimal(schemaType as SchemaType);
      if (uri === XMLNS_NAMESPACE && this.#scope.depth < event.depth) {
        this.#scope = new Notes(this.#scope, event.depth, attributes);
      }
    }
    event.notes = this.#scope;
    if (wild || nil || declaration === null) {
      event.notes = Object.assign(new Notes(this.#scope, -1, []), { wild, nil, undeclared: declaration === null });
    }
    if (!this.#numbers) return;
    this.#start = event;
    this.#textLength = 0;
    if (isLong) this.#noteSite();
  }

  #noteSite(): void {
    const start = this.#start!;
    if (start.notes === this.#scope) start.notes = new Notes(this.#scope, -1, []);
    start.notes.site ??= { place: this.#host.startTagPlace(), path: OpenElement.pathOf(this.#validator.open) };
  }
}

function mayBeDecimal(schemaType: SchemaType | undefined): boolean {
  const type = schemaType?.definition;
  const simple = type?.kind === "complex" ? type.simpleType : type;
  return !!simple && (simple.primitive === "decimal" || simple.space === null);
}
