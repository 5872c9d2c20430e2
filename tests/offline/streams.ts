/** The part of `@std/streams` that the tests use, for machines that cannot reach JSR. */

export async function toText(stream: ReadableStream<string> | ReadableStream<Uint8Array>): Promise<string> {
  const decoder = new TextDecoder();
  const chunks = await chunksOf<string | Uint8Array>(stream);
  const texts = chunks.map((chunk) => typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }));
  return texts.join("") + decoder.decode();
}

export async function toArrayBuffer(stream: ReadableStream<Uint8Array>): Promise<ArrayBuffer> {
  const chunks = await chunksOf(stream);
  if (!chunks.every((chunk) => chunk instanceof Uint8Array)) throw new TypeError("Expected a stream of bytes");
  return await new Blob(chunks as Uint8Array<ArrayBuffer>[]).arrayBuffer();
}

/** As with the real functions, only a web stream will do, and it stays locked. */
async function chunksOf<Chunk>(stream: ReadableStream<Chunk>): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  for (const reader = stream.getReader();;) {
    const { done, value } = await reader.read();
    if (done) return chunks;
    chunks.push(value);
  }
}
