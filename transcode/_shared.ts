/** The platform's converters and one scratch buffer, made on first use and shared by all documents. */
import { BLOCK_SIZE, type Fault, type Step } from "./_codec.ts";

const decoders: Record<string, TextDecoder> = {};
let encoder: TextEncoder | undefined;
let buffer: Uint8Array | undefined;

/** A shared decoder, so never for `stream`. It keeps a leading U+FEFF, and gives U+FFFD for bad bytes. */
export function sharedDecoder(encoding = "utf-8"): TextDecoder {
  return decoders[encoding] ??= new TextDecoder(encoding, { ignoreBOM: true });
}

export function sharedEncoder(): TextEncoder {
  return encoder ??= new TextEncoder();
}

/** Room for any block as UTF-8. */
export function scratch(): Uint8Array {
  return buffer ??= new Uint8Array(4 * BLOCK_SIZE + 4);
}

/** The step of a decoder that wrote `size` bytes of UTF-8 to the scratch buffer. */
export function scratchStep(size: number, read: number, fault?: Fault): Step {
  const utf8 = scratch().subarray(0, size);
  return { text: sharedDecoder().decode(utf8), read, utf8, fault };
}
