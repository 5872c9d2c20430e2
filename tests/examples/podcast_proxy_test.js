import { assert, assertEquals, assertRejects } from "@std/assert";
import { createHmac } from "node:crypto";
import { fileURLToPath } from "node:url";
import { extract } from "../../mod.ts";
import { serveInWorkerd } from "./servers.ts";

const WORKER = fileURLToPath(new URL("../../examples/podcast_proxy.ts", import.meta.url));
const SAMPLE = Deno.readTextFileSync(new URL("../../examples/podcast.xml", import.meta.url));
const SECRET = "sap";

Deno.test("the podcast proxy in workerd", async (test) => {
  let answer;
  await using origin = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => answer(request));
  const address = `127.0.0.1:${origin.addr.port}`;
  await using proxy = await serveInWorkerd(WORKER, {
    bindings: { FEED: `http://${address}/feed`, SECRET },
    origin: address,
  });

  await test.step("it signs each enclosure, and changes nothing else", async () => {
    answer = () => new Response(SAMPLE);
    const feed = await (await fetch(proxy.url)).text();
    assertEquals(feed.replace(/\?expires=\d+&amp;signature=[0-9a-f]{64}/g, ""), SAMPLE);
    const links = await extract(feed, "enclosure", { url: "@url" }).toArray();
    assertEquals(links.length, 2);
    for (const { url } of links) {
      const [, signed, signature] = /^https:\/\/example\.org(.*)&signature=(.*)$/.exec(url);
      assertEquals(signature, createHmac("sha256", SECRET).update(signed).digest("hex"));
    }
  });

  await test.step("it passes on no stale length, ETag or charset", async () => {
    const text = `<?xml version="1.0" encoding="ISO-8859-1"?><rss><title>Érable</title></rss>`;
    const headers = { "content-type": "text/xml; charset=iso-8859-1", etag: '"1"' };
    let asked;
    answer = (request) => {
      asked = request.headers.get("if-none-match");
      return new Response(Uint8Array.from(text, (char) => char.charCodeAt(0)), { headers });
    };
    const response = await fetch(proxy.url, { headers: { "if-none-match": '"1"' } });
    assertEquals(await response.text(), text.replace("ISO-8859-1", "UTF-8"));
    assertEquals(
      [asked, ...["content-length", "etag", "content-type"].map((name) => response.headers.get(name))],
      [null, null, null, "application/rss+xml; charset=utf-8"],
    );
  });

  await test.step("the start arrives before the origin has sent the end", async () => {
    const { readable, writable } = new TextEncoderStream();
    const writer = writable.getWriter();
    answer = () => new Response(readable);
    writer.write("<rss><item>early</item>");
    const response = await fetch(proxy.url, { headers: { "accept-encoding": "identity" } });
    let text = "";
    for await (const piece of response.body.pipeThrough(new TextDecoderStream())) {
      if ((text += piece).endsWith("</item>")) writer.write("</rss>").then(() => writer.close());
    }
    assertEquals(text, "<rss><item>early</item></rss>");
  });

  await test.step("a broken feed never arrives as a whole document", async () => {
    answer = () => new Response("<rss><item></rss>");
    const text = await fetch(proxy.url).then((response) => response.text()).catch(() => "");
    assert(!text.includes("</rss>"));
    await assertRejects(() => extract(text, "item", {}).toArray());
  });

  await test.step("a failing origin is a 502", async () => {
    answer = () => new Response("gone", { status: 404 });
    const response = await fetch(proxy.url);
    await response.body.cancel();
    assertEquals(response.status, 502);
  });
});
