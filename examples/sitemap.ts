/** The pages of a sitemap, gzipped or not, as it streams. Run: `deno run examples/sitemap.ts < sitemap.xml.gz` */
import { selectObjects } from "@xylem/xml";

interface Page {
  loc: string;
  lastmod?: string;
}

const options = { decompress: true, localNames: true, trim: true };
for await (const { loc, lastmod = "" } of selectObjects<Page>(Deno.stdin.readable, "/urlset/url", options)) {
  console.log(`${loc}\t${lastmod}`);
}
