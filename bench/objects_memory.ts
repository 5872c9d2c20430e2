/**
 * Writes a sitemap from an async generator with `stringifyToStream`, and reads it back with `selectObjects` as it
 * flows, in a process with a 48 MB heap.
 *
 *     deno run -A bench/objects_memory.ts [megabytes]
 */
import { asDate, selectObjects, stringifyToStream } from "../entries/objects.ts";

const MEGABYTE = 1_000_000;
const HEAP_LIMIT = 48;

interface Page {
  loc: string;
  lastmod: Date;
  link: { "@href": string };
}

const [megabytes = "1000", inChild] = Deno.args;
const seen = { bytes: 0, chunks: 0, written: 0, heap: 0 };

async function* pages(): AsyncGenerator<Page> {
  while (seen.bytes < Number(megabytes) * MEGABYTE) {
    const n = seen.written++;
    const loc = `https://example.org/trees/${n}?from=sitemap&name=木部`;
    yield { loc, lastmod: new Date(n * 1000), link: { "@href": `https://example.org/de/baeume/${n}` } };
  }
}

async function* measured(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    seen.bytes += chunk.length;
    if (seen.chunks++ % 16 === 0) seen.heap = Math.max(seen.heap, Deno.memoryUsage().heapUsed);
    yield chunk;
  }
}

if (inChild === undefined) {
  const args = ["run", `--v8-flags=--max-heap-size=${HEAP_LIMIT}`, import.meta.url, megabytes, "child"];
  const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
  if (!success) throw new Error(`It failed under a heap of ${HEAP_LIMIT} MB`);
} else {
  const start = performance.now();
  const sitemap = measured(stringifyToStream({ urlset: { url: pages() } }, { indent: 2 }));
  /** A string from every chunk. If those kept their chunks alive, the heap would have to hold the whole sitemap. */
  const kept: string[] = [];
  let read = 0;
  for await (const { loc, lastmod, link } of selectObjects<Page>(sitemap, "url", { convert: { lastmod: asDate } })) {
    if (lastmod.getTime() !== read++ * 1000) throw new Error(`Page ${read} has the date ${lastmod}`);
    if (kept.length < seen.chunks) kept.push(seen.chunks % 2 ? loc : link["@href"]);
  }
  if (read !== seen.written) throw new Error(`${seen.written} pages were written, and ${read} read`);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const show = (bytes: number): string => `${(bytes / MEGABYTE).toFixed(0)} MB`;
  console.log(
    `stringifyToStream into selectObjects: ${read} pages of ${show(seen.bytes)} in ${seconds} s, ` +
      `${kept.length} strings kept; at most ${show(seen.heap)} of heap`,
  );
}
