/**
 * A stream of what `next` makes of a reader, chunk by chunk and only when one is asked for; `null` ends it. Cancelling
 * the stream, or an error, cancels the reader.
 */
export function chunkStream(
  reader: { cancel(reason?: unknown): Promise<void> },
  next: (isCancelled: () => boolean) => Promise<Uint8Array | null>,
): ReadableStream<Uint8Array> {
  let cancelled = false;
  return new ReadableStream({
    async pull(controller): Promise<void> {
      try {
        const chunk = await next(() => cancelled);
        if (cancelled) return;
        if (chunk) controller.enqueue(chunk);
        else controller.close();
      } catch (error) {
        await reader.cancel(error);
        throw error;
      }
    },
    cancel(reason): Promise<void> {
      cancelled = true;
      return reader.cancel(reason);
    },
  }, { highWaterMark: 0 });
}
