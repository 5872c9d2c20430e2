import { badArgument } from "./_escape.ts";
import { EventWriter } from "./_event_writer.ts";
import { markupStream, type Producer } from "./_markup_stream.ts";
import type { WritableEvent } from "./writable_events.ts";
import type { WriteOptions } from "./write_options.ts";

/**
 * Writes events as a document, taking them only as fast as the stream is read. If the events fail, or do not make a
 * well-formed document, the stream errors. Cancelling it ends the iteration.
 *
 * @example
 * ```ts
 * import { scan, serializeEvents } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * async function* withoutComments(source: string) {
 *   for await (const event of scan(source)) if (event.type !== "comment") yield event;
 * }
 * const bytes = serializeEvents(withoutComments("<a><!--draft-->text</a>"), { declaration: false });
 * assertEquals(await new Response(bytes).text(), "<a>text</a>");
 * ```
 */
export function serializeEvents(
  events: Iterable<WritableEvent> | AsyncIterable<WritableEvent>,
  options: WriteOptions = {},
): ReadableStream<Uint8Array> {
  return markupStream(options, false, (markup): Producer => {
    const writer = new EventWriter(markup);
    const write = (next: IteratorResult<WritableEvent>): boolean => {
      if (!next.done) writer.write(next.value);
      return !next.done;
    };
    if (Symbol.asyncIterator in Object(events)) {
      const iterator = (events as AsyncIterable<WritableEvent>)[Symbol.asyncIterator]();
      return { step: () => Promise.resolve(iterator.next()).then(write), cancel: () => iterator.return?.() };
    }
    if (!(Symbol.iterator in Object(events))) throw badArgument(events, "events");
    const iterator = (events as Iterable<WritableEvent>)[Symbol.iterator]();
    return { step: () => write(iterator.next()), cancel: () => iterator.return?.() };
  });
}
