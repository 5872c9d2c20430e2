import type { XmlEvent } from "../core/events.ts";
import type { XmlSource } from "../core/source.ts";
import { openReader } from "../read/_open_reader.ts";
import type { ParseOptions } from "../scanner/options.ts";

/** Reads `source` as far as the caller asks, and yields what `consume` makes of each batch of events. */
export function results<Result>(
  source: XmlSource,
  options: ParseOptions,
  consume: (batch: readonly XmlEvent[]) => Iterable<Result>,
): AsyncIterableIterator<Result> {
  const reader = openReader(source, options);

  async function* read(): AsyncGenerator<Result, undefined> {
    try {
      for (let batch; (batch = await reader.read());) {
        for (const result of consume(batch)) {
          options.signal?.throwIfAborted();
          yield result;
        }
      }
    } finally {
      await reader.cancel();
    }
  }

  const generator = read();
  return {
    next: () => generator.next(),
    // A generator's own `return` would not release the source before the first `next`, nor during a pending one.
    return: () => reader.cancel().then(() => generator.return(undefined)),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
