import type { EncodedMarkup } from "./_encoded_markup.ts";

/** Moves markup into a `WritableStream`: in large chunks while there is much, and without delay while there is little. */
export class Sink {
  /** Set while the writer should wait, and for good once the stream has failed. Nobody has to handle it. */
  wait: Promise<void> | undefined;
  /** Whether the stream has failed or was aborted. */
  failed = false;
  readonly #markup: EncodedMarkup;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  #writes = 0;
  #scheduled = false;

  constructor(stream: WritableStream<Uint8Array>, markup: EncodedMarkup) {
    this.#markup = markup;
    this.#writer = stream.getWriter();
    this.#writer.closed.catch((error) => this.#fail(error));
  }

  /** Call after each addition to the markup. Returns `wait`. */
  written(): Promise<void> | undefined {
    if (this.#markup.full) {
      const write = this.#flush();
      if (write && !this.failed && this.#writer.desiredSize! <= 0) {
        const wait: Promise<void> = this.wait = write.then(() => {
          if (this.failed) return this.wait;
          if (this.wait === wait) this.wait = undefined;
        });
        wait.catch(() => {});
      }
    } else if (!this.#scheduled) {
      this.#scheduled = true;
      queueMicrotask(() => this.#flushIfIdle());
    }
    return this.wait;
  }

  /** Writes the rest, and closes the stream. */
  async close(): Promise<void> {
    this.#flush();
    if (!this.failed) await this.#writer.close().catch((error) => this.#fail(error));
    if (this.failed) await this.wait;
  }

  /** Aborts the stream. Never rejects. */
  abort(reason: unknown): Promise<void> {
    this.#fail(reason);
    return this.#writer.abort(reason).catch(() => {});
  }

  /** While a write is under way, text gathers for the next one. */
  #flushIfIdle(): void {
    if (this.#writes > 0) return;
    this.#scheduled = false;
    this.#flush();
  }

  /** Never throws or rejects. */
  #flush(): Promise<void> | undefined {
    let bytes;
    try {
      bytes = this.#markup.takeBytes();
    } catch (error) {
      this.abort(error);
    }
    if (!bytes || this.failed) return;
    this.#writes++;
    return this.#writer.write(bytes).then(() => {
      this.#writes--;
      this.#flushIfIdle();
    }, (error) => this.#fail(error));
  }

  #fail(error: unknown): void {
    if (this.failed) return;
    this.failed = true;
    this.wait = Promise.reject(error);
    this.wait.catch(() => {});
  }
}
