import type { XmlAttribute, XmlEvent, XmlName } from "../core/events.ts";
import type { Batch } from "./_batch.ts";

/**
 * A consumer that is called directly, in place of getting batches. The three commonest events reach it without being
 * made, unless they need a position or validation. That is for building a tree: there, each collection of short-lived
 * events would copy all of the young tree. A sink cannot hold the scan back.
 */
export interface Sink {
  /** It may keep `attributes`, but not `name`. */
  startElement(name: Omit<XmlName, "uri">, uri: string | null, attributes: readonly XmlAttribute[]): void;
  endElement(): void;
  /** A whole run of text. */
  text(value: string, ignorable: boolean): void;
  /** Called first. A sink that has to hold the scan back puts its events into this batch. */
  useBatch?(batch: Batch): void;
  /** Any event. */
  add(event: XmlEvent): void;
}
