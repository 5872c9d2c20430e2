import type { Piece } from "../transcode/_piece.ts";
import type { Output } from "./_output.ts";

/** The input that is neither copied nor dropped yet. Offsets count UTF-16 units, as those of events do. */
export class Tape {
  /** All before this offset is dealt with. */
  cursor = 0;
  readonly #pieces: Piece[] = [];
  /** The piece that the cursor is in, and the cursor's place in its text and in its bytes. */
  #first = 0;
  #index = 0;
  #position = 0;

  add({ bytes, text }: Piece): void {
    // A Node `Buffer` would not copy in `slice`.
    this.#pieces.push({ bytes: new Uint8Array(bytes), text });
  }

  /** The text from the cursor to `end`. */
  peek(end: number): string {
    let text = "";
    for (let i = this.#first, from = this.#index; text.length < end - this.cursor; i++, from = 0) {
      text += this.#pieces[i].text.slice(from, from + end - this.cursor - text.length);
    }
    return text;
  }

  /** Moves the cursor on to `end`, and copies what it passes if there is an `output`. */
  advance(end: number, output: Output | null): void {
    const pieces = this.#pieces;
    while (this.cursor < end) {
      const piece = pieces[this.#first];
      const index = Math.min(this.#index + end - this.cursor, piece.text.length);
      const position = this.#positionOf(piece, index);
      output?.bytes(piece.bytes, this.#position, position);
      this.cursor += index - this.#index;
      this.#index = index;
      this.#position = position;
      if (index < piece.text.length) break;
      this.#index = this.#position = 0;
      if (++this.#first * 2 < pieces.length) continue;
      pieces.splice(0, this.#first);
      this.#first = 0;
    }
  }

  /** Counts from the cursor or from the end of the piece, whichever is nearer. */
  #positionOf({ bytes, text }: Piece, index: number): number {
    const ahead = index - this.#index;
    const behind = text.length - index;
    if (bytes.length - this.#position === ahead + behind) return this.#position + ahead;
    return ahead <= behind
      ? this.#position + utf8Length(text, this.#index, index)
      : bytes.length - utf8Length(text, index, text.length);
  }
}

function utf8Length(text: string, from: number, to: number): number {
  let length = to - from;
  for (let i = from; i < to; i++) {
    const unit = text.charCodeAt(i);
    // Each half of a surrogate pair stands for two bytes.
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}
