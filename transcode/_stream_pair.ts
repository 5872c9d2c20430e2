/** A transforming stream that, unlike `TransformStream`, hands out all of its output before it errors. */

export interface StreamPair<In, Out> {
  readonly readable: ReadableStream<Out>;
  readonly writable: WritableStream<In>;
}

/**
 * `transform` gets the written chunks, and is pulled once for each read. A write settles when its chunk is taken, so
 * bytes are copied: the writer may reuse them. If the output fails, ends early or is cancelled, the writable side errors.
 */
export function streamPair<In, Out>(transform: (input: AsyncIterable<In>) => AsyncIterable<Out>): StreamPair<In, Out> {
  let sink: WritableStreamDefaultController;
  let waiting: { chunk: In } | undefined;
  let closed = false;
  let failure: { reason: unknown } | undefined;
  // Only one side waits at a time: the writer for its chunk to be taken, or the transform for a chunk.
  let wake = (): void => {};
  const changed = (): Promise<void> => new Promise((resolve) => wake = resolve);

  function fail(reason: unknown): void {
    failure ??= { reason };
    sink.error(reason);
    wake();
  }

  async function* input(): AsyncGenerator<In> {
    while (!failure) {
      if (waiting) {
        const { chunk } = waiting;
        waiting = undefined;
        wake();
        yield chunk;
      } else if (closed) return;
      else await changed();
    }
    throw failure.reason;
  }

  const writable = new WritableStream<In>({
    start(controller) {
      sink = controller;
    },
    async write(chunk) {
      waiting = { chunk: chunk instanceof Uint8Array ? new Uint8Array(chunk) as In : chunk };
      wake();
      await changed();
      if (failure) throw failure.reason;
    },
    close() {
      closed = true;
      wake();
    },
    abort: fail,
  });

  const output = transform(input())[Symbol.asyncIterator]();
  const readable = new ReadableStream<Out>({
    async pull(controller) {
      try {
        const { done, value } = await output.next();
        if (!done) return controller.enqueue(value);
        controller.close();
        if (!closed) fail(new TypeError("The stream has ended and takes no more input"));
      } catch (error) {
        fail(error);
        throw error;
      }
    },
    async cancel(reason) {
      fail(reason);
      await output.return?.();
    },
  }, { highWaterMark: 0 });

  return { readable, writable };
}
