/**
 * A Cloudflare Worker that stands before a podcast's feed, and signs the URL of each episode's audio. The host of the
 * audio, which knows the same secret, can then refuse links that are forged or old.
 */
import { rewrite } from "@xylem/xml";

interface Env {
  /** The URL of the feed at its origin. */
  FEED: string;
  SECRET: string;
}

const LIFETIME_SECONDS = 24 * 60 * 60;
const encoder = new TextEncoder();

export default {
  async fetch(request: Request, env: Env): Promise<Response> {
    if (request.method !== "GET" && request.method !== "HEAD") {
      return new Response("Only GET and HEAD are allowed.\n", { status: 405, headers: { allow: "GET, HEAD" } });
    }
    // None of the client's headers is passed on: a range or a 304 would be about the origin's bytes, not ours.
    const origin = await fetch(env.FEED).catch(() => null);
    if (origin?.status !== 200) {
      await origin?.body?.cancel();
      return new Response("The feed cannot be had.\n", { status: 502 });
    }

    const algorithm = { name: "HMAC", hash: "SHA-256" };
    const key = await crypto.subtle.importKey("raw", encoder.encode(env.SECRET), algorithm, false, ["sign"]);
    const expires = Math.floor(Date.now() / 1000) + LIFETIME_SECONDS;
    const body = rewrite(origin, {
      "item/enclosure[starts-with(@url, 'http')]": {
        async start(tag): Promise<void> {
          tag.setAttribute("url", await signed(tag.getAttribute("url")!, expires, key));
        },
      },
    });

    // The origin's length, ETag, date and charset describe other bytes, so the headers are made anew.
    const headers = { "content-type": "application/rss+xml; charset=utf-8", "cache-control": "max-age=300" };
    return new Response(body, { headers });
  },
};

async function signed(link: string, expires: number, key: CryptoKey): Promise<string> {
  if (!URL.canParse(link)) return link;
  const url = new URL(link);
  url.searchParams.set("expires", `${expires}`);
  const mac = new Uint8Array(await crypto.subtle.sign("HMAC", key, encoder.encode(url.pathname + url.search)));
  url.searchParams.set("signature", Array.from(mac, (byte) => byte.toString(16).padStart(2, "0")).join(""));
  return url.href;
}
