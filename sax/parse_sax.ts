import type { XmlSource, XmlSyncSource } from "../core/source.ts";
import { Parse } from "./_parse.ts";
import type { SaxHandler } from "./handlers.ts";
import type { SaxOptions } from "./sax_options.ts";

/**
 * Parses a document and calls the handler's methods, as SAX2 does. A promise that one returns holds the parse back.
 *
 * @example
 * ```ts
 * import { parseSax } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const ids: (string | null)[] = [];
 * await parseSax(new Response('<list><item id="a"/><item id="b"/></list>'), {
 *   startElement(_uri, localName, _qName, attributes) {
 *     if (localName === "item") ids.push(attributes.getValue("id"));
 *   },
 * });
 * assertEquals(ids, ["a", "b"]);
 * ```
 */
export async function parseSax(source: XmlSource, handler: SaxHandler, options: SaxOptions = {}): Promise<void> {
  await new Parse(source, handler, options, "async").run("end");
}

/**
 * Like {@linkcode parseSax}, for a document in memory. A method that returns a promise is a usage error.
 *
 * @example
 * ```ts
 * import { parseSaxSync } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const comments: string[] = [];
 * parseSaxSync("<a><!--draft--></a>", { comment: (text) => comments.push(text) });
 * assertEquals(comments, ["draft"]);
 * ```
 */
export function parseSaxSync(source: XmlSyncSource, handler: SaxHandler, options: SaxOptions = {}): void {
  new Parse(source, handler, options, "sync").runSync();
}
