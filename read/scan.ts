import type { XmlEvent } from "../core/events.ts";
import type { XmlSource, XmlSyncSource } from "../core/source.ts";
import { AsyncItems, SyncEvents } from "../scanner/driver/_iterators.ts";
import type { ParseOptions } from "../scanner/options.ts";
import { openReader } from "./_open_reader.ts";

/** The events of a document. Each loop over it reads the source anew, which a stream allows only once. */
export interface XmlEventStream extends AsyncIterable<XmlEvent> {
  /** The same events in arrays of bounded size, which saves an `await` for each event. */
  batches(): AsyncIterable<readonly XmlEvent[]>;
}

/**
 * Reads a document as a stream of events. Nothing is read before the loop starts, and leaving it cancels the source.
 *
 * @example
 * ```ts
 * import { scan } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const ids = [];
 * for await (const event of scan(new Response('<list><item id="a"/><item id="b"/></list>'))) {
 *   if (event.type === "startElement" && event.name === "item") ids.push(event.getAttribute("id"));
 * }
 * assertEquals(ids, ["a", "b"]);
 * ```
 */
export function scan(source: XmlSource, options: ParseOptions = {}): XmlEventStream {
  const items = <Item>(unpack: (batch: readonly XmlEvent[]) => readonly Item[]): AsyncIterable<Item> => ({
    [Symbol.asyncIterator]: () => new AsyncItems(openReader(source, options), unpack, options.signal),
  });
  return { ...items((batch) => batch), batches: () => items((batch) => [batch]) };
}

/**
 * Reads a document that is in memory as events, without waiting. A `resolve` option must not answer with a promise.
 *
 * @example
 * ```ts
 * import { scanSync } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const types = Array.from(scanSync("<p>Hi</p>"), (event) => event.type);
 * assertEquals(types, ["startDocument", "startElement", "text", "endElement", "endDocument"]);
 * ```
 */
export function scanSync(source: XmlSyncSource, options: ParseOptions = {}): Iterable<XmlEvent> {
  // Made inside the literal, the function would be named after the symbol, which is slow.
  const iterate = (): SyncEvents => new SyncEvents(openReader(source, options, { sync: true }), options.signal);
  return { [Symbol.iterator]: iterate };
}
