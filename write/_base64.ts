import { badArgument } from "./_escape.ts";

/** A multiple of three, small enough to be spread into a call. */
const BLOCK_LENGTH = 12_288;

/** Encodes bytes that are cut anywhere as one run of base64. */
export class Base64Encoder {
  /** Up to two bytes that wait for a third. */
  #rest: Uint8Array = new Uint8Array(0);

  /** The text for `chunk`, in pieces of bounded size. */
  *encode(chunk: Uint8Array): Generator<string> {
    if (!ArrayBuffer.isView(chunk)) throw badArgument(chunk, "bytes");
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    for (let at = 0; at < bytes.length; at += BLOCK_LENGTH) {
      const piece = bytes.subarray(at, at + BLOCK_LENGTH);
      const block = new Uint8Array(this.#rest.length + piece.length);
      block.set(this.#rest);
      block.set(piece, this.#rest.length);
      const whole = block.length - block.length % 3;
      this.#rest = block.subarray(whole);
      yield toBase64(block.subarray(0, whole));
    }
  }

  /** The padded end. */
  end(): string {
    return toBase64(this.#rest);
  }
}

function toBase64(bytes: Uint8Array): string {
  const native = (bytes as { toBase64?(): string }).toBase64?.();
  return native ?? btoa(Reflect.apply(String.fromCharCode, null, bytes));
}
