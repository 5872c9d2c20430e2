/** The part of `@std/streams` that the tests use, for machines that cannot reach JSR. */
import { arrayBuffer, text } from "node:stream/consumers";

export function toText(stream: ReadableStream<string> | ReadableStream<Uint8Array>): Promise<string> {
  return text(stream);
}

export function toArrayBuffer(stream: ReadableStream<Uint8Array>): Promise<ArrayBuffer> {
  return arrayBuffer(stream);
}
