import { sharedEncoder } from "../transcode/_shared.ts";

const LF = 0x0a;
const CR = 0x0d;
const GREATER_THAN = 0x3e;
const CLOSE_BRACKET = 0x5d;
/** The first byte of U+0085, which XML 1.1 joins to a CR as it does an LF. */
const NEL_LEAD = 0xc2;

/** The last bytes that were taken stay at the start of the buffer, so that a seam can look back at them. */
const KEPT = 2;
/** A buffer that has grown past this is given up when it is emptied. */
const LARGEST_KEPT = 1 << 20;

/** Up to this length, a loop is faster than making a view for a native call. */
const SHORT = 48;

/** The bytes that wait to go out. */
export class Output {
  #buffer = new Uint8Array(4096);
  #end = KEPT;
  /** How many bytes were taken. */
  #taken = 0;
  #atSeam = false;

  /** How many bytes were written in all. */
  get length(): number {
    return this.#taken + this.#end - KEPT;
  }

  /**
   * Says that what comes next did not follow the last byte in the input. Two pieces of text can be harmless apart, and
   * form `]]>` or a single line end together.
   */
  seam(): void {
    this.#atSeam = true;
  }

  bytes(bytes: Uint8Array, from: number, to: number): void {
    const start = this.#reserve(to - from);
    const buffer = this.#buffer;
    if (to - from > SHORT) buffer.set(bytes.subarray(from, to), start);
    else for (let i = from, at = start; i < to; i++) buffer[at++] = bytes[i];
    this.#end += to - from;
    if (this.#atSeam) this.#mendSeam(start);
  }

  text(text: string): void {
    const start = this.#reserve(3 * text.length);
    const buffer = this.#buffer;
    let ascii = 0;
    if (text.length <= SHORT) {
      for (let unit; ascii < text.length && (unit = text.charCodeAt(ascii)) < 0x80; ascii++) {
        buffer[start + ascii] = unit;
      }
    }
    this.#end += ascii === text.length ? ascii : sharedEncoder().encodeInto(text, buffer.subarray(start)).written;
    if (this.#atSeam) this.#mendSeam(start);
  }

  /** Takes back all that was written after `length`. */
  truncate(length: number): void {
    this.#end = length - this.#taken + KEPT;
  }

  /** The bytes up to `length`, or `null` if there are none. */
  take(length: number): Uint8Array | null {
    const count = length - this.#taken;
    if (count === 0) return null;
    const buffer = this.#buffer;
    const chunk = buffer.slice(KEPT, KEPT + count);
    if (buffer.length > LARGEST_KEPT) this.#buffer = buffer.slice(count, this.#end);
    else buffer.copyWithin(0, count, this.#end);
    this.#end -= count;
    this.#taken = length;
    return chunk;
  }

  /** Makes room, also for what a seam adds, and gives the place to write at. */
  #reserve(count: number): number {
    const needed = this.#end + count + 4;
    if (needed > this.#buffer.length) {
      const larger = new Uint8Array(Math.max(needed, 2 * this.#buffer.length));
      larger.set(this.#buffer.subarray(0, this.#end));
      this.#buffer = larger;
    }
    return this.#end;
  }

  #mendSeam(start: number): void {
    const buffer = this.#buffer;
    let at = start;
    while (at < this.#end && buffer[at] === CLOSE_BRACKET) at++;
    if (at === this.#end) return;
    this.#atSeam = false;
    const byte = buffer[at];
    if (byte === GREATER_THAN && buffer[at - 1] === CLOSE_BRACKET && buffer[at - 2] === CLOSE_BRACKET) {
      this.#splice(at, 1, "&gt;");
    } else if (buffer[at - 1] === CR && (byte === LF || byte === NEL_LEAD)) this.#splice(at, 0, "\n");
  }

  #splice(at: number, count: number, ascii: string): void {
    this.#buffer.copyWithin(at + ascii.length, at + count, this.#end);
    this.#buffer.set(sharedEncoder().encode(ascii), at);
    this.#end += ascii.length - count;
  }
}
