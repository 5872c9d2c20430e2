/** The pages of a gzipped sitemap, unpacked as it streams. Run: `deno run examples/sitemap.ts < sitemap.xml.gz` */
import { extract } from "@xylem/xml";

const xml = Deno.stdin.readable.pipeThrough(new DecompressionStream("gzip"));
const prefixes = { "": "http://www.sitemaps.org/schemas/sitemap/0.9" };

for await (const { loc, lastmod } of extract(xml, "/urlset/url", { loc: "loc", lastmod: "lastmod" }, { prefixes })) {
  console.log(`${loc?.trim()}\t${lastmod?.trim() ?? ""}`);
}
