/** RSS or Atom to JSON. Run: `deno run examples/feed_to_json.ts < examples/podcast.xml` */
import { extract, type SelectOptions, type XmlSource } from "@xylem/xml";

export interface Entry {
  id?: string;
  title?: string;
  link?: string;
  date?: string;
  summary?: string;
  audio?: string;
  tags: string[];
}

// `atom:` matches by namespace, whichever prefix a feed chose; the steps with no prefix are RSS.
const prefixes = { atom: "http://www.w3.org/2005/Atom" };
const shape = {
  id: "guid | atom:id",
  title: "title | atom:title",
  date: "pubDate | atom:updated",
  summary: "description | atom:summary",
  audio: "enclosure/@url | atom:link[@rel='enclosure']/@href",
  links: ["link | atom:link", { rel: "@rel", href: "@href", text: "." }],
  categories: ["category | atom:category", { term: "@term", text: "." }],
};

export async function* entries(feed: XmlSource, options?: SelectOptions): AsyncGenerator<Entry> {
  for await (
    const { links, categories, ...entry } of extract(feed, "item | atom:entry", shape, { ...options, prefixes })
  ) {
    const link = links.find(({ rel = "alternate" }) => rel === "alternate");
    yield { ...entry, link: link?.href ?? link?.text, tags: categories.map(({ term, text }) => term ?? text!) };
  }
}

if (import.meta.main) {
  for await (const entry of entries(Deno.stdin.readable)) console.log(JSON.stringify(entry));
}
