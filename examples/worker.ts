/**
 * An edge function: post an RSS or Atom feed, and its entries stream back as JSON lines. The same file serves
 * Cloudflare Workers and `deno serve examples/worker.ts`.
 */
import { XmlError } from "@xylem/xml";
import { entries } from "./feed_to_json.ts";

const headers = { "content-type": "application/x-ndjson" };

export default {
  async fetch(request: Request): Promise<Response> {
    if (request.method !== "POST") {
      return new Response("POST an RSS or Atom feed.\n", { status: 405, headers: { allow: "POST" } });
    }
    const feed = entries(request, { lenient: new URL(request.url).searchParams.has("lenient") });
    try {
      // The status waits for the first entry. After that, an error can only be the last line.
      const first = await feed.next();
      return new Response(first.done ? "" : jsonLines(first.value, feed), { headers });
    } catch (error) {
      return new Response(errorLine(error), { status: 400, headers });
    }
  },
};

function errorLine(error: unknown): string {
  if (!(error instanceof XmlError)) throw error;
  const { code, message, line, column, excerpt } = error;
  return JSON.stringify({ error: { code, message, line, column, excerpt } }) + "\n";
}

/** A write costs more than reading an entry, so lines go out in batches, or after 20 ms if the feed is slow. */
function jsonLines(first: object, rest: AsyncGenerator<object>): ReadableStream<Uint8Array> {
  let text = JSON.stringify(first) + "\n";
  let timer: ReturnType<typeof setInterval>;
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const send = (): void => {
        if (text) controller.enqueue(new TextEncoder().encode(text));
        text = "";
      };
      timer = setInterval(send, 20);
      try {
        for (let count = 1;; count++) {
          const { done, value } = await rest.next();
          if (done) break;
          text += JSON.stringify(value) + "\n";
          if (count === 100 || text.length > 65_536) return send();
        }
      } catch (error) {
        text += errorLine(error);
      } finally {
        clearInterval(timer);
      }
      send();
      controller.close();
    },
    async cancel(): Promise<void> {
      clearInterval(timer);
      await rest.return(undefined);
    },
  });
}
