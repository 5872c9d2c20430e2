import type { XmlDeclEvent, XmlEvent } from "../core/events.ts";
import type { Tap } from "../scanner/_hooks.ts";
import type { Piece } from "../transcode/_piece.ts";
import { Escaper } from "../write/_escape.ts";
import { Output } from "./_output.ts";
import { markupOf } from "./_syntax.ts";
import { Tape } from "./_tape.ts";

/** An event on its way out. */
export interface Token<Event extends XmlEvent = XmlEvent> {
  readonly event: Event;
  /** Whether it has its own text in the input. One from an entity or a handler has not, and is written from the event. */
  readonly copied: boolean;
}

/** An entity whose content is being written, in case it is changed. */
interface OpenEntity {
  readonly length: number;
  readonly edits: number;
}

/** White space at the very start is held this long, until the encoding and any declaration are known. */
const LONGEST_LEAD = 1 << 16;

/** Copies the input to the output, but for the places where it is told otherwise. */
export class Copier implements Tap {
  readonly tape = new Tape();
  readonly escaper = new Escaper();
  /** All before this offset is well-formed, and its events were handed out. */
  scannedTo = 0;
  /** The offsets of the repairs that nobody has taken from here yet. */
  repairs: number[] = [];
  readonly #output = new Output();
  readonly #entities: OpenEntity[] = [];
  #edits = 0;
  #owesMark = false;
  #started = false;
  /** Whether the input that was last given up to be written anew had CRLF. */
  #hadCrlf = false;

  piece(piece: Piece): void {
    this.tape.add(piece);
  }

  byteOrderMark(): void {
    this.#owesMark = true;
  }

  scanned(offset: number): void {
    if (this.#started || offset > LONGEST_LEAD) this.scannedTo = offset;
  }

  repaired(_code: string, offset: number): void {
    this.repairs.push(offset);
  }

  /** The mark of UTF-16 is dropped with that encoding. It said what UTF-8 need not say. */
  startDocument(encoding: string | null): void {
    if (encoding === null || encoding === "UTF-8") this.#writeMark();
    this.#owesMark = false;
    this.#started = true;
  }

  /** Makes a declaration name the encoding of the output. */
  xmlDecl(token: Token<XmlDeclEvent>): void {
    const { version, encoding } = token.event;
    this.escaper.xml11 = version === "1.1";
    if (encoding === null || /^utf-?8$/i.test(encoding)) return;
    this.replace(token, this.textOf(token).replace(/(encoding[^"']*["'])[^"']*/, "$1UTF-8"));
  }

  copyTo(offset: number): void {
    if (offset <= this.tape.cursor) return;
    this.#writeMark();
    this.tape.advance(offset, this.#output);
  }

  skipTo(offset: number): void {
    this.tape.advance(offset, null);
    this.#output.seam();
  }

  /** Skips input that tokens will stand for. They get its line ends. */
  giveUpTo(offset: number): void {
    this.#hadCrlf = this.tape.peek(offset).includes("\r\n");
    this.skipTo(offset);
  }

  /** Brings the output up to the start of a token. */
  reach({ event, copied }: Token): void {
    if (copied) this.copyTo(event.start!);
  }

  /** Brings the output up to the end of a token. */
  pass({ event, copied }: Token): void {
    if (copied) this.copyTo(event.end!);
  }

  /** A copied token as it is written. */
  textOf(token: Token): string {
    this.reach(token);
    return this.tape.peek(token.event.end!);
  }

  replace(token: Token, text: string): void {
    this.reach(token);
    if (token.copied) this.skipTo(token.event.end!);
    this.insert(text);
  }

  /** Writes text that changes the document. */
  insert(text: string): void {
    this.markEdited();
    this.write(text);
  }

  /** Writes text that stands for an event. */
  write(text: string): void {
    this.#output.seam();
    if (text === "") return;
    this.#output.text(text);
    this.#output.seam();
  }

  /** Writes an event of content, other than a tag. */
  writeEvent(event: XmlEvent): void {
    const markup = markupOf(event, this.escaper);
    this.write(this.#hadCrlf ? markup.replace(/\r?\n/g, "\r\n") : markup);
  }

  /** The open entities can no longer stay references. */
  markEdited(): void {
    this.#edits++;
  }

  startEntity(token: Token): void {
    this.reach(token);
    if (token.copied) this.skipTo(token.event.end!);
    this.#entities.push({ length: this.#output.length, edits: this.#edits });
  }

  /** Puts the reference back in the place of content that was not changed. */
  endEntity(name: string): void {
    const { length, edits } = this.#entities.pop()!;
    if (edits !== this.#edits) return;
    this.#output.truncate(length);
    this.write(`&${name};`);
  }

  /** The bytes that are certain, if there are any. */
  take(): Uint8Array | null {
    return this.#output.take(this.#entities.find(({ edits }) => edits === this.#edits)?.length ?? this.#output.length);
  }

  #writeMark(): void {
    if (this.#owesMark) this.#output.text("\ufeff");
    this.#owesMark = false;
  }
}
