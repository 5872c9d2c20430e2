/** Iterators over a reader. They are written by hand, as a generator costs several times more for each event. */
import type { XmlEvent } from "../core/events.ts";
import type { Reader } from "./_reader.ts";

type Batch = readonly XmlEvent[];

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** Hands out the items that `unpack` makes of each batch. Calls of `next` may overlap, and are answered in order. */
export class AsyncItems<Item> implements AsyncIterableIterator<Item> {
  readonly #reader: Reader;
  readonly #unpack: (batch: Batch) => readonly Item[];
  readonly #signal: AbortSignal | undefined;
  #items: readonly Item[] = [];
  #index = 0;
  /** The last call of `next` that is still waiting. */
  #waiting: Promise<unknown> | null = null;

  constructor(reader: Reader, unpack: (batch: Batch) => readonly Item[], signal: AbortSignal | undefined) {
    this.#reader = reader;
    this.#unpack = unpack;
    this.#signal = signal;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Item, undefined>> {
    if (this.#index < this.#items.length && this.#waiting === null && !this.#signal?.aborted) {
      return Promise.resolve({ done: false, value: this.#items[this.#index++] });
    }
    const take = (): Promise<IteratorResult<Item, undefined>> => this.#take();
    const result = (this.#waiting?.then(take, take) ?? take()).finally(() => {
      if (this.#waiting === result) this.#waiting = null;
    });
    return this.#waiting = result;
  }

  async return(): Promise<IteratorResult<Item, undefined>> {
    this.#items = [];
    await this.#reader.cancel();
    return DONE;
  }

  async #take(): Promise<IteratorResult<Item, undefined>> {
    if (this.#index >= this.#items.length) {
      const batch = await this.#reader.read();
      if (batch === null) return DONE;
      this.#items = this.#unpack(batch);
      this.#index = 0;
    } else if (this.#signal?.aborted) {
      await this.return();
      throw this.#signal.reason;
    }
    return { done: false, value: this.#items[this.#index++] };
  }
}

/** Hands out the events of a reader that never waits. */
export class SyncEvents implements IterableIterator<XmlEvent> {
  readonly #reader: Reader;
  readonly #signal: AbortSignal | undefined;
  #events: Batch = [];
  #index = 0;

  constructor(reader: Reader, signal: AbortSignal | undefined) {
    this.#reader = reader;
    this.#signal = signal;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<XmlEvent, undefined> {
    if (this.#index >= this.#events.length) {
      const batch = this.#reader.read() as Batch | null;
      if (batch === null) return DONE;
      this.#events = batch;
      this.#index = 0;
    } else if (this.#signal?.aborted) {
      this.return();
      throw this.#signal.reason;
    }
    return { done: false, value: this.#events[this.#index++] };
  }

  return(): IteratorResult<XmlEvent, undefined> {
    this.#events = [];
    this.#reader.cancel();
    return DONE;
  }
}
