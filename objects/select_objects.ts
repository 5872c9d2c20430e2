import type { Schema } from "../core/schema.ts";
import type { XmlSource } from "../core/source.ts";
import { compilePath } from "../select/_compiler.ts";
import { LEFT_OUT, results } from "../select/_results.ts";
import type { Results } from "../select/results.ts";
import { BoundReader } from "./bound/_reader.ts";
import { Collector } from "./_collector.ts";
import type { Match } from "./_converter.ts";
import { formOf } from "./_form.ts";
import { rulesOf } from "./_rules.ts";
import type { ObjectOptions } from "./options.ts";
import type { XmlTree, XmlValue } from "./values.ts";

/** Yields each element that `path` matches, in the form that keeps all order. */
export function selectObjects<Value = XmlTree>(
  source: XmlSource,
  path: string,
  options: ObjectOptions & { form: "tree" },
): Results<Value>;
/** Yields the value of each element that `path` matches, which need not be made of strings. */
export function selectObjects<Value = unknown>(
  source: XmlSource,
  path: string,
  options: ObjectOptions & ({ convert: object } | { schema: Schema }),
): Results<Value>;
/**
 * Yields the value of each element that `path` matches, as `parseObject` would make it, in document order. It holds one
 * match at a time, and its strings keep no input alive. A wrong path or option throws before any input is read.
 *
 * @example
 * ```ts
 * import { selectObjects } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const sitemap = new Response("<urlset><url><loc>/a</loc></url><url><loc>/b</loc></url></urlset>");
 * assertEquals(await selectObjects(sitemap, "url").toArray(), [{ loc: "/a" }, { loc: "/b" }]);
 * ```
 */
export function selectObjects<Value = XmlValue>(
  source: XmlSource,
  path: string,
  options?: ObjectOptions,
): Results<Value>;
export function selectObjects(source: XmlSource, path: string, options: ObjectOptions = {}): Results<unknown> {
  const form = formOf(options);
  const pattern = compilePath(path, "pattern", options);
  const rules = rulesOf(options, form);
  if (options.schema !== undefined && !form.tree) {
    const bound = new BoundReader(source, pattern, form, options);
    return results(bound.reader, options, (batch) => bound.take(batch), ({ value }) => value);
  }

  const collector = new Collector(pattern, form, rules, options, true);
  /** The asynchronous conversions that the matches which are being handed out wait for. */
  let settling: Promise<void> | undefined;
  const outcome = ({ failed, value }: Match): unknown => failed ? LEFT_OUT : value;

  return results(collector.openReader(source), options, function* (batch) {
    collector.add(batch);
    for (let matches; (matches = collector.next()) !== null;) {
      settling = collector.converter.settle(matches);
      // If the iteration is aborted now, nobody waits for it.
      settling?.catch(() => {});
      for (const match of matches) yield match;
    }
  }, (match) => settling ? settling.then(() => outcome(match)) : outcome(match));
}
