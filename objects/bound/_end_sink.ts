import type { XmlEvent } from "../../core/events.ts";
import type { Batch } from "../../scanner/_batch.ts";
import type { Sink } from "../../scanner/_sink.ts";

/** After this many events, the scan stops as soon as it has a match to hand out. */
const EVENTS_PER_BATCH = 2048;

/** Lets only the ends of matches into the batch. They keep the matches in order with the warnings and errors. */
export class EndSink implements Sink {
  /** The end of the latest outermost match. */
  awaited: XmlEvent | null = null;
  #batch!: Batch;
  #count = 0;

  useBatch(batch: Batch): void {
    this.#batch = batch;
  }

  add(event: XmlEvent): void {
    if (event === this.awaited) this.#batch.add(event);
    if (++this.#count < EVENTS_PER_BATCH) return;
    this.#count = 0;
    this.#batch.countExpansion(Infinity);
  }

  // A scan that validates makes every event, so it calls none of these.
  startElement(): void {}
  endElement(): void {}
  text(): void {}
}
