/**
 * A filter that rewrites a feed as it streams: it moves the audio to another host, and drops comments.
 * Run: `deno run examples/rewrite.ts < examples/podcast.xml`
 */
import { scan, serializeEvents, type XmlEvent } from "@xylem/xml";

const moved = (url: string): string => url.replace(/^https?:\/\/example\.org\//, "https://cdn.example.org/");

async function* rewrite(events: AsyncIterable<XmlEvent>): AsyncGenerator<XmlEvent> {
  for await (const event of events) {
    if (event.type === "startElement" && event.name === "enclosure") {
      const attributes = event.attributes.map((old) => old.name === "url" ? { ...old, value: moved(old.value) } : old);
      yield { ...event, attributes };
    } else if (event.type !== "comment") yield event;
  }
}

await serializeEvents(rewrite(scan(Deno.stdin.readable))).pipeTo(Deno.stdout.writable);
