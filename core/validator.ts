import type { Dtd } from "./dtd.ts";
import type { XmlAttribute, XmlEvent } from "./events.ts";

/**
 * A check of a document's content that runs inside the scan. Pass one as the option `validate`.
 *
 * It is told each event before the consumer gets it, from `startDocument`, where it resets itself, to `endDocument`.
 * It serves one parse at a time.
 */
export interface Validator {
  /** Checks the next event, and reports what is wrong through `context`. */
  check(event: XmlEvent, context: ValidationContext): void;
}

/** What a {@linkcode Validator} can ask and do while it checks an event. */
export interface ValidationContext {
  /** The declarations in force, from the DOCTYPE and the option `dtd`. */
  readonly dtd: Dtd | null;
  /** Reports a validity error at the current event. */
  report(message: string): void;
  /** The namespace that `prefix` stands for here; `null` or `""` asks for the default one. */
  lookupNamespace(prefix: string | null): string | null;
  /** During `startElement`: adds an attribute that is not specified, unless the element has one of that name. */
  addDefault(name: string, value: string, type?: string): void;
  /** During `startElement`: sets the type of one of the event's attributes, and optionally its normalized value. */
  setType(attribute: XmlAttribute, type: string, value?: string): void;
  /** During `text`: marks the event as ignorable white space. */
  markIgnorable(): void;
}
