import { isBlank } from "../core/_chars.ts";
import type { XmlEvent } from "../core/events.ts";
import type { EventPosition } from "../core/position.ts";
import type { DocumentFacts } from "./_document.ts";

/** [1] document: what may stand outside all elements of the output. */
export class TopLevel {
  /** How many elements are open in the output. */
  depth = 0;
  readonly #document: DocumentFacts;
  readonly #isSequence: boolean;
  /** How many roots the latest document has, and whether it has a prolog. */
  #roots = 0;
  #hasProlog = false;

  constructor(document: DocumentFacts) {
    this.#document = document;
    this.#isSequence = !!document.options.fragment;
  }

  /** A sequence may have text and any number of elements at the top, but a prolog must be followed by an element. */
  isOutsideRoot(): boolean {
    return this.depth === 0 && (!this.#isSequence || (this.#hasProlog && this.#roots === 0));
  }

  startElement(place: EventPosition): void {
    if (this.depth++ === 0 && ++this.#roots > 1 && !this.#isSequence) this.refuse(place);
  }

  /** A declaration, or a DOCTYPE that follows none, starts a document. */
  prolog(event: XmlEvent): void {
    if (event.type === "startDoctype" && this.#hasProlog && this.#roots === 0) return;
    if (this.#hasProlog) this.endDocument(event);
    this.#hasProlog = true;
    this.#roots = 0;
  }

  endDocument(place: EventPosition): void {
    if (this.#roots === 0 && (this.#hasProlog || !this.#isSequence)) {
      throw this.#document.error("rewrite-no-root", place);
    }
  }

  /** Takes inserted markup, with its events, whose offsets count from `start`. */
  markup(markup: string, events: readonly XmlEvent[], start: number, place: EventPosition): void {
    for (const event of events) {
      if (event.type === "startElement") this.startElement(place);
      else if (event.type === "endElement") this.depth--;
      else if (this.isOutsideRoot() && event.type !== "comment" && event.type !== "processingInstruction") {
        if (!isBlank(markup.slice(event.start! - start, event.end! - start))) this.refuse(place);
      }
    }
  }

  refuse(place: EventPosition): never {
    throw this.#document.error("rewrite-outside-root", place);
  }
}
