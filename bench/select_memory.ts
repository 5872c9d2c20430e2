/**
 * Reads a generated feed with `extract`, `select` and `dispatch`, each in a process with a 48 MB heap.
 *
 *     deno run -A bench/select_memory.ts [megabytes]
 */
import { dispatch, extract, select } from "../entries/select.ts";
import { generatedFeed } from "./_generated.ts";

const MEGABYTE = 1_000_000;
const HEAP_LIMIT = 48;

const [megabytes = "1000", only] = Deno.args;
const seen = { chunks: 0, bytes: 0, items: 0, heap: 0, rss: 0 };
/** A string from every chunk. If those kept their chunks alive, the heap would have to hold the whole feed. */
const kept: unknown[] = [];

function check(link: string | null | undefined): void {
  if (!link?.includes(`/episodes/${seen.items++}?`)) throw new Error(`Item ${seen.items} has the link ${link}`);
}

function keep(text: string | undefined): void {
  if (kept.length < seen.chunks) kept.push(text);
}

const READERS: Record<string, (source: AsyncIterable<Uint8Array>) => Promise<void>> = {
  async extract(source): Promise<void> {
    const shape = { link: "link", audio: "enclosure/@url", date: "dc:date", tags: ["category"] };
    for await (const { link, audio, date } of extract(source, "channel/item", shape)) {
      check(link);
      keep([link, audio, date][seen.chunks % 3]);
    }
  },
  async select(source): Promise<void> {
    for await (const item of select(source, "channel/item")) check(item.querySelector("link")?.textContent);
  },
  dispatch: (source) =>
    dispatch(source, {
      "item": { element: (item) => check(item.querySelector("link")?.textContent) },
      "item/dc:date": { text: keep },
    }),
};

async function* watchedFeed(): AsyncGenerator<Uint8Array> {
  for await (const chunk of generatedFeed(Number(megabytes) * MEGABYTE)) {
    const { heapUsed, rss } = Deno.memoryUsage();
    seen.heap = Math.max(seen.heap, heapUsed);
    seen.rss = Math.max(seen.rss, rss);
    seen.bytes += chunk.length;
    seen.chunks++;
    yield chunk;
  }
}

if (only === undefined) {
  for (const name of Object.keys(READERS)) {
    const args = ["run", `--v8-flags=--max-heap-size=${HEAP_LIMIT}`, import.meta.url, megabytes, name];
    const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
    if (!success) throw new Error(`${name} failed under a heap of ${HEAP_LIMIT} MB`);
  }
} else {
  const start = performance.now();
  await READERS[only](watchedFeed());
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const show = (bytes: number): string => `${(bytes / MEGABYTE).toFixed(0)} MB`;
  console.log(
    `${only}: ${seen.items} items of ${show(seen.bytes)} in ${seconds} s, ${kept.length} strings kept; ` +
      `at most ${show(seen.heap)} of heap, ${show(seen.rss)} resident`,
  );
}
