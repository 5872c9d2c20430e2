/** A sitemap from an async generator, in constant memory. Run: `deno run examples/write_sitemap.ts > sitemap.xml` */
import { stringifyToStream } from "@xylem/xml";

/** Stands for the rows of a database query. */
async function* pages(): AsyncGenerator<{ loc: string; lastmod: Date }> {
  for (let day = 1; day <= 3; day++) {
    yield { loc: `https://example.org/notes?day=${day}&lang=en`, lastmod: new Date(Date.UTC(2026, 2, day)) };
  }
}

const urlset = { "@xmlns": "http://www.sitemaps.org/schemas/sitemap/0.9", url: pages() };
await stringifyToStream({ urlset }, { indent: 2 }).pipeTo(Deno.stdout.writable);
