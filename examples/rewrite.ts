/**
 * Moves a feed's audio to another host as it streams, and changes no other byte.
 * Run: `deno run examples/rewrite.ts < examples/podcast.xml`
 */
import { rewrite } from "@xylem/xml";

const moved = (url: string): string => url.replace(/^https?:\/\/example\.org\//, "https://cdn.example.org/");

await rewrite(Deno.stdin.readable, {
  "enclosure[@url]": { start: (tag) => tag.setAttribute("url", moved(tag.getAttribute("url")!)) },
}).pipeTo(Deno.stdout.writable);
