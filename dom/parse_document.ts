import type { XmlEvent } from "../core/events.ts";
import type { XmlSource, XmlSyncSource } from "../core/source.ts";
import { Reader } from "../scanner/_reader.ts";
import type { Document } from "./document.ts";
import { DomBuilder } from "./dom_builder.ts";
import type { DomOptions } from "./options.ts";

/**
 * Reads a whole document into a DOM. Rejects with an `XmlError` if it is not well-formed.
 *
 * @example
 * ```ts
 * import { parseDocument } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = await parseDocument(new Response("<feed><title>News</title></feed>"));
 * assertEquals(document.querySelector("title")!.textContent, "News");
 * ```
 */
export async function parseDocument(source: XmlSource, options: DomOptions = {}): Promise<Document> {
  const [builder, reader] = prepare(source, options, false);
  try {
    for (let batch; (batch = await reader.read());) addAll(builder, batch);
  } catch (error) {
    await reader.cancel(error);
    throw error;
  }
  return builder.document;
}

/**
 * As {@linkcode parseDocument}, for a document that is in memory.
 *
 * @example
 * ```ts
 * import { parseDocumentSync } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseDocumentSync("<a b='c'/>").documentElement!.getAttribute("b"), "c");
 * ```
 */
export function parseDocumentSync(source: XmlSyncSource, options: DomOptions = {}): Document {
  const [builder, reader] = prepare(source, options, true);
  for (let batch; (batch = reader.read());) addAll(builder, batch as readonly XmlEvent[]);
  return builder.document;
}

function prepare(source: XmlSource, options: DomOptions, sync: boolean): [DomBuilder, Reader] {
  const keep = !!options.entityReferences;
  // The tree records where each external entity starts and ends, and its text declaration.
  const external = !!options.resolve;
  const builder = new DomBuilder({ ...options, entityReferences: keep });
  const extras = { entityReferences: keep || external, dtdDetails: external, literals: keep, sink: builder._tree };
  return [builder, new Reader(source, { ...options, ...extras, positions: false }, sync)];
}

function addAll(builder: DomBuilder, batch: readonly XmlEvent[]): void {
  for (let i = 0; i < batch.length; i++) builder.add(batch[i]);
}
