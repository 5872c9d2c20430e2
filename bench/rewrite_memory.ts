/**
 * Rewrites generated documents, each in a process with a 48 MB heap. Bytes lie outside the heap, so it shows the
 * resident size too.
 *
 *     deno run -A bench/rewrite_memory.ts [megabytes]
 */
import { rewrite } from "../entries/rewrite.ts";
import { generatedFeed } from "./_generated.ts";
import { MEGABYTE, runInSmallHeap, showSize } from "./_small_heap.ts";

const [megabytes = "1000", only] = Deno.args;
const size = Number(megabytes) * MEGABYTE;
const peak = { heapUsed: 0, rss: 0 };

async function* watched(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    const { heapUsed, rss } = Deno.memoryUsage();
    peak.heapUsed = Math.max(peak.heapUsed, heapUsed);
    peak.rss = Math.max(peak.rss, rss);
    yield chunk;
  }
}

function* oneText(): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  const block = encoder.encode("Water rises through the stem, 木部 &amp; leaf. ".repeat(1300));
  yield encoder.encode("<file><data>");
  for (let left = size; left > 0; left -= block.length) yield block;
  yield encoder.encode("</data></file>");
}

const JOBS: Record<string, () => ReadableStream<Uint8Array>> = {
  "a feed": () =>
    rewrite(watched(generatedFeed(size)), {
      "enclosure": { start: (tag) => tag.setAttribute("url", tag.getAttribute("url") + "?signed") },
      "item/link": { text: (link) => link.replace("https:", "http:") },
      "item[category='part 7']": { start: (tag) => tag.remove() },
    }),
  "a lenient feed": () => rewrite(watched(generatedFeed(size)), {}, { lenient: true }),
  "one text": () => rewrite(watched(oneText()), { "file|data": { start: (tag) => tag.setAttribute("seen", "1") } }),
  "one removed element": () => rewrite(watched(generatedFeed(size)), { channel: { start: (tag) => tag.remove() } }),
};

if (only === undefined) await runInSmallHeap(import.meta.url, megabytes, Object.keys(JOBS));
else {
  const start = performance.now();
  let written = 0;
  for await (const chunk of JOBS[only]()) written += chunk.length;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(
    `${only}: ${showSize(size)} to ${showSize(written)} in ${seconds} s; at most ${showSize(peak.heapUsed)} of heap, ` +
      `${showSize(peak.rss)} resident`,
  );
}
