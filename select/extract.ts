import type { XmlSource } from "../core/source.ts";
import { compilePath } from "./_compiler.ts";
import { Extractor } from "./_extractor.ts";
import { compileShape } from "./_fields.ts";
import { results } from "./_results.ts";
import type { SelectOptions } from "./options.ts";
import type { Extracted, Shape } from "./shape.ts";

/**
 * Yields a plain record for each element that `path` matches, in document order. It builds no DOM, holds one match at
 * a time, and its strings keep no input alive. A wrong path or shape throws at once, before any input is read.
 *
 * @example
 * ```ts
 * import { extract } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const feed = `<channel><item><title>Tides</title><enclosure url="1.mp3"/><category>sea</category></item></channel>`;
 * const shape = { title: "title", audio: "enclosure/@url", tags: ["category"] };
 * for await (const episode of extract(feed, "channel/item", shape)) {
 *   assertEquals(episode, { title: "Tides", audio: "1.mp3", tags: ["sea"] });
 * }
 * ```
 */
export function extract<S extends Shape>(
  source: XmlSource,
  path: string,
  shape: S,
  options: SelectOptions = {},
): AsyncIterableIterator<Extracted<S>> {
  const extractor = new Extractor(compilePath(path, "pattern", options), compileShape(shape, options));
  return results(source, options, (batch) => extractor.read(batch) as Extracted<S>[]);
}
