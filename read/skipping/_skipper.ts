/** Passing over what a consumer has no interest in. Skipped tokens are checked like any other, but make no event. */
import type { Skipper } from "../../scanner/_features.ts";
import * as flags from "../../scanner/_hooks.ts";
import type { Scanner } from "../../scanner/_scanner.ts";
import { type Attribute, NO_ATTRIBUTES, StartElement } from "../../scanner/grammar/_element_event.ts";
import type { InternedName } from "../../scanner/grammar/_names.ts";
import type { OpenElement } from "../../scanner/grammar/_open_element.ts";
import { predefinedAt } from "../../scanner/grammar/_reference.ts";
import { skipChars, TEXT_STOPS, VALUE_STOPS } from "../../scanner/input/_bytes.ts";
import type { Input } from "../../scanner/input/_input.ts";

const CONTENT = flags.NEEDS_CONTENT;
const LINE = flags.NEEDS_LINE;
const SCOPE = flags.OPENS_SCOPE;
const SCOPED = flags.ONLY_IN_SCOPE;
const REPORTED = flags.NEEDS_TAG | CONTENT | LINE;

const enum Byte {
  TAB = 0x09,
  LF = 0x0a,
  CR = 0x0d,
  QUOTE = 0x22,
  AMPERSAND = 0x26,
  APOSTROPHE = 0x27,
  CLOSE_BRACKET = 0x5d,
}

let lastId = 0;

export class InterestSkipper implements Skipper {
  /** Tells skippers apart without keeping them alive. */
  readonly #id = ++lastId;
  readonly #scanner: Scanner;
  readonly #interest: flags.Interest;

  constructor(scanner: Scanner, interest: flags.Interest) {
    this.#scanner = scanner;
    this.#interest = interest;
    // A validator needs every event. All elements then inherit the need for content from the top.
    if (scanner.validators.length === 0) scanner.open.needs = 0;
  }

  needsOf(name: InternedName, parent: OpenElement): number {
    if (name.askedBy !== this.#id) {
      name.askedBy = this.#id;
      name.needs = this.#interest(name);
    }
    const inherited = parent.needs & (CONTENT | SCOPE);
    return inherited | ((name.needs & SCOPED) !== 0 && (inherited & SCOPE) === 0 ? name.needs & SCOPE : name.needs);
  }

  isReported(needs: number): boolean {
    return (needs & REPORTED) !== 0;
  }

  start(attributes: Attribute[], selfClosing: boolean, from: number, to: number): void {
    const s = this.#scanner;
    const { open } = s;
    const isPlain = open.depth > 0 && (open.scopeMark < 0 || open.scopeMark === s.scope.mark);
    open.needs = this.needsOf(open.name, open.parent!);
    if (!isPlain && (open.needs & flags.MAY_NEED_CONTENT) !== 0) open.needs |= CONTENT;
    if ((open.hidden = isPlain && !this.isReported(open.needs))) return;

    if (open.parent!.hidden) this.reveal(open.parent!);
    const event = new StartElement(open.name, open.uri, attributes, selfClosing, open.depth);
    if (s.watched) s.watch(event, s.frame.startOffset(from), to);
    if ((open.needs & LINE) !== 0 && !s.settings.positions) addLine(s, event);
    s.add(event);
  }

  reveal(open: OpenElement): void {
    let each = open;
    while (each.hidden) each = each.parent!;
    while (each !== open) {
      each = each.inner!;
      each.hidden = false;
      this.#scanner.add(new StartElement(each.name, each.uri, NO_ATTRIBUTES, false, each.depth));
    }
  }

  skipText(input: Input, p: number): number {
    const { bytes } = input;
    for (;; p++) {
      const byte = bytes[p = skipChars(input, p, TEXT_STOPS)];
      const isText = byte === Byte.AMPERSAND
        ? predefinedAt(this.#scanner, input.view, p) !== null
        : byte === Byte.CR || (byte === Byte.CLOSE_BRACKET && bytes[p + 1] !== Byte.CLOSE_BRACKET);
      if (!isText) return p;
    }
  }

  skipValue(input: Input, p: number, quote: number): number {
    for (;; p++) {
      const byte = input.bytes[p = skipChars(input, p, VALUE_STOPS)];
      const isText = byte === Byte.AMPERSAND
        ? predefinedAt(this.#scanner, input.view, p) !== null
        : byte === Byte.QUOTE || byte === Byte.APOSTROPHE || byte === Byte.TAB || byte === Byte.LF || byte === Byte.CR;
      if (byte === quote || !isText) return p;
    }
  }

  /** Takes back what `MAY_NEED_CONTENT` gave the open elements. It answers `false` inside a text or an entity. */
  narrow(): boolean {
    const { run, input, open } = this.#scanner;
    if (run.active || input.reference) return false;
    let each = open;
    while (each.parent !== null) each = each.parent;
    for (; each !== open; each = each.inner!) each.inner!.needs = this.needsOf(each.inner!.name, each);
    return true;
  }
}

/** Gives the event of the innermost open element its line and column. */
function addLine({ open, input }: Scanner, event: StartElement): void {
  // This counts the lines that the window would count anyway when it moves on.
  if (!input.internal) open.keepPlaces(input);
  const { line, column } = input.internal ? open.place(input) : open;
  event.line = line;
  event.column = column;
}
