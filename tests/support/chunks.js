/** Ways to cut a document into chunks. */

export const utf8 = (text) => new TextEncoder().encode(text);

/** A stream of `bytes` in chunks whose lengths come from `size`: a number, or a function that gives the next one. */
export function chunked(bytes, size) {
  return ReadableStream.from(cut(bytes, size));
}

/** The same chunks as an async iterable, which costs less than a stream. */
export async function* cut(bytes, size) {
  for (let at = 0; at < bytes.length;) {
    const end = at + (typeof size === "number" ? size : size());
    yield bytes.slice(at, end);
    at = end;
  }
}

/** Chunk lengths from 1 to `most`, the same for the same seed. */
export function randomSizes(seed, most = 17) {
  let state = seed;
  return () => 1 + ((state = (Math.imul(state, 1103515245) + 12345) >>> 0) >>> 16) % most;
}
