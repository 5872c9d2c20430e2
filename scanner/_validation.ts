import { isName, isQName, XMLNS_NAMESPACE } from "../core/_chars.ts";
import type { Dtd } from "../core/dtd.ts";
import { XmlError } from "../core/errors.ts";
import type { XmlAttribute, XmlEvent } from "../core/events.ts";
import type { ValidationContext, Validator } from "../core/validator.ts";
import type { StartElement } from "./grammar/_element_event.ts";
import type { Scanner } from "./_scanner.ts";

/** Runs a user's validator, and is what that one sees of the scanner. */
export class Validation implements ValidationContext {
  readonly #scanner: Scanner;
  readonly #validator: Validator;
  #event: XmlEvent | null = null;

  constructor(scanner: Scanner, validator: Validator) {
    this.#scanner = scanner;
    this.#validator = validator;
  }

  check(event: XmlEvent): void {
    this.#validator.check(this.#event = event, this);
  }

  get dtd(): Dtd | null {
    return this.#scanner.grammar?.dtd ?? null;
  }

  report(message: string): void {
    const s = this.#scanner;
    s.reportInvalid(new XmlError("invalid", { message }, { ...s.eventPlace(), messages: s.settings.messages }));
  }

  lookupNamespace(prefix: string | null): string | null {
    return prefix === "xmlns" ? XMLNS_NAMESPACE : this.#scanner.scope.lookUp(prefix || null);
  }

  addDefault(name: string, value: string, type = "CDATA"): void {
    const element = this.#during("startElement", "addDefault") as StartElement;
    if (element.getAttribute(name) !== null) return;
    const s = this.#scanner;
    const { namespaces } = s.settings;
    const colon = namespaces ? name.indexOf(":") : -1;
    const prefix = colon < 0 ? null : name.slice(0, colon);
    const localName = name.slice(colon + 1);
    const uri = prefix === null ? null : s.scope.lookUp(prefix);
    const usable = namespaces ? isQName(name) && name !== "xmlns" && (prefix === null || uri !== null) : isName(name);
    if (!usable) throw new XmlError("invalid-default", { name });
    if (element.getAttributeNS(uri, localName) !== null) return;
    s.amplify(name.length + value.length, s.open.index);
    element.attributes = [...element.attributes, { name, prefix, localName, uri, value, type, specified: false }];
  }

  setType(attribute: XmlAttribute, type: string, value = attribute.value): void {
    this.#during("startElement", "setType");
    Object.assign(attribute, { type, value });
  }

  markIgnorable(): void {
    Object.assign(this.#during("text", "markIgnorable"), { ignorable: true });
  }

  #during(type: XmlEvent["type"], method: string): XmlEvent {
    if (this.#event?.type !== type) throw new XmlError("misplaced-validator-call", { method, type });
    return this.#event;
  }
}
