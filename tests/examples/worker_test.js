import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { request } from "node:http";
import { once } from "node:events";
import { serveInDeno, serveInWorkerd } from "./servers.ts";

const SAMPLE = Deno.readFileSync(new URL("../../examples/podcast.xml", import.meta.url));
const item = (title) => `<item><title>${title}</title></item>`;

async function post(url, body, headers) {
  const response = await fetch(url, { method: "POST", body, headers });
  const lines = (await response.text()).split("\n");
  assertEquals([lines.pop(), response.headers.get("content-type")], ["", "application/x-ndjson"]);
  return { status: response.status, lines: lines.map((line) => JSON.parse(line)) };
}

const CHECKS = {
  async "a feed becomes JSON lines"(url) {
    const { status, lines } = await post(url, SAMPLE);
    assertEquals(status, 200);
    assertEquals(lines.map(({ title }) => title), ["Xylem & phloem", "Sap at −5 °C", "Back after the spring break"]);
    assertEquals([lines[0].audio, lines[0].tags], ["https://example.org/trees/1.mp3", ["anatomy", "water"]]);
  },

  async "a feed with no entries is no lines"(url) {
    assertEquals(await post(url, "<rss/>"), { status: 200, lines: [] });
  },

  async "the request's charset counts"(url) {
    const body = Uint8Array.from(`<rss>${item("\xcc\xe8\xf0")}</rss>`, (character) => character.charCodeAt(0));
    const { lines } = await post(url, body, { "content-type": "text/xml; charset=windows-1251" });
    assertEquals(lines[0].title, "Мир");
  },

  async "a bad document gets a 400 with position and cause"(url) {
    const { status, lines: [{ error }] } = await post(url, "<rss>\n<channel>\n</chanel>");
    assertEquals([status, error.code, error.line], [400, "mismatched-end-tag", 3]);
    assertStringIncludes(error.message, "</chanel>");
    assertStringIncludes(error.excerpt, "^");
    assertEquals((await post(url, null)).status, 400);
  },

  async "a later error is the last line, and ?lenient repairs it"(url) {
    const body = `<rss>${item("one")}\n${item("R & D")}</rss>`;
    const { status, lines } = await post(url, body);
    assertEquals([status, lines.length, lines[0].title, lines[1].error.line], [200, 2, "one", 2]);
    assertEquals((await post(url + "?lenient", body)).lines[1].title, "R & D");
  },

  async "an entry comes back before the rest is sent"(url) {
    const upload = request(url, { method: "POST", agent: false });
    upload.write(`<rss>${item("early")}<item>`);
    const [response] = await once(upload, "response");
    let text = "";
    for await (const chunk of response) {
      text += chunk;
      if (/^.+\n$/.test(text)) upload.end("<title>late</title></item></rss>");
    }
    assertEquals(text.trim().split("\n").map((line) => JSON.parse(line).title), ["early", "late"]);
  },

  async "a client that leaves does no harm"(url) {
    const upload = request(url, { method: "POST", agent: false }).on("error", () => {});
    upload.write(`<rss>${item("early")}<item>`);
    const [response] = await once(upload, "response");
    await once(response, "data");
    upload.destroy();
    assertEquals((await post(url, SAMPLE)).lines.length, 3);
  },

  async "a feed of many chunks is whole"(url) {
    const titles = Array.from({ length: 5000 }, (_, index) => `Épisode ${index}`);
    const { lines } = await post(url, `<rss>${titles.map(item).join("")}</rss>`);
    assertEquals(lines.map(({ title }) => title), titles);
  },

  async "GET is told what to do"(url) {
    const response = await fetch(url);
    assertEquals([response.status, response.headers.get("allow")], [405, "POST"]);
    assert((await response.text()).startsWith("POST"));
  },
};

for (const [runtime, serve] of [["workerd", serveInWorkerd], ["deno serve", serveInDeno]]) {
  Deno.test(`the edge function in ${runtime}`, async (test) => {
    await using server = await serve();
    for (const [name, check] of Object.entries(CHECKS)) await test.step(name, () => check(server.url));
  });
}
