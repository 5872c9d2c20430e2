import { assertEquals, assertThrows } from "@std/assert";
import { fetchResolver, mapResolver, XmlError } from "../../mod.ts";
import { canonicalXml } from "../support/canonical.js";
import { outcome } from "../support/outcome.js";

const withSubset = (url, resolve) => outcome(`<!DOCTYPE a SYSTEM "${url}"><a>&e;</a>`, { resolve });

Deno.test("mapResolver answers by URL, system id or public id, and nothing else", () => {
  const resolve = mapResolver({ "https://example.org/a": "url", b: "system", "-//C": "public", empty: "" });
  const ask = (systemId, publicId = null) => resolve({ url: `https://example.org/${systemId}`, systemId, publicId });
  assertEquals([ask("a"), ask("b"), ask("c", "-//C"), ask("empty"), ask("constructor")], [
    "url",
    "system",
    "public",
    "",
    null,
  ]);
});

Deno.test("fetchResolver stays under the allowed URLs, through redirects too", async () => {
  const asked = [];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname, searchParams } = new URL(request.url);
    asked.push(pathname);
    const location = pathname === "/dtd/loop" ? "loop" : searchParams.get("to");
    if (location) return new Response("moved", { status: 302, headers: { location } });
    if (pathname === "/dtd/v2/a.dtd") return new Response('<!ENTITY e SYSTEM "e.ent">');
    return pathname === "/dtd/v2/e.ent" ? new Response("text") : new Response("no", { status: 404 });
  });
  const origin = `http://127.0.0.1:${server.addr.port}`;
  const resolve = fetchResolver({ allow: [`${origin}/dtd`] });

  assertEquals(canonicalXml((await withSubset(`${origin}/dtd/old?to=v2/a.dtd`, resolve)).events), "<a>text</a>");
  const failures = {
    "/dtd/x": "http-status",
    "/dtd/x?to=/secret": "redirect-not-allowed",
    "/dtd/loop": "too-many-redirects",
  };
  for (const [path, code] of Object.entries(failures)) {
    const { error } = await withSubset(origin + path, resolve);
    assertEquals([error.code, error.kind, error.line, error.message.includes(origin + path)], [code, "io", 1, true]);
  }
  for (
    const path of [
      "/secret",
      "/dtd/../secret",
      "/dtd/%2e%2e/secret",
      "/dtd/..%2fsecret",
      "/dtd/..;/secret",
      "/dtd-secret/a",
    ]
  ) {
    assertEquals((await withSubset(origin + path, resolve)).events[2].name, "[dtd]");
  }
  assertEquals(asked.filter((path) => path.includes("secret")), []);
});

Deno.test("fetchResolver is not misled by look-alike hosts", async () => {
  const asked = [];
  const fetch = (url) => Promise.resolve(new Response(asked.push(url) && ""));
  const resolve = fetchResolver({ allow: ["https://example.org"], fetch });
  const urls = [
    "https://example.org.test/a",
    "https://example.org@other.test/a",
    "https://example.org:8443/a",
    "http://example.org/a",
    "a",
  ];
  for (const url of [...urls, "https://EXAMPLE.org:443/a"]) await withSubset(url, resolve);
  assertEquals(asked, ["https://example.org/a"]);
});

Deno.test("fetchResolver reads files where fetch does", async () => {
  const resolve = fetchResolver({ allow: [new URL(".", import.meta.url)] });
  assertEquals(await (await resolve({ url: import.meta.url })).text(), Deno.readTextFileSync(new URL(import.meta.url)));
  assertEquals(await resolve({ url: new URL("../run.ts", import.meta.url).href }), null);
});

Deno.test("fetchResolver needs a list of absolute URLs", () => {
  for (const options of [undefined, {}, { allow: ["dtd/"] }]) {
    assertThrows(() => fetchResolver(options), XmlError, "allow");
  }
});

Deno.test("fetchResolver follows a redirect for a fetch that rebuilds the response, and passes the signal on", async () => {
  const bodies = { "/v2/a.dtd": '<!ENTITY e SYSTEM "e.ent">', "/v2/e.ent": "new", "/e.ent": "old" };
  const signals = [];
  const fetch = (url, { signal }) => {
    const body = bodies[new URL(url).pathname];
    signals.push([signal, signal.aborted]);
    return Promise.resolve(new Response(body, body ? {} : { status: 301, headers: { location: "/v2/a.dtd" } }));
  };
  const resolve = fetchResolver({ allow: ["https://example.org/"], fetch });
  assertEquals(canonicalXml((await withSubset("https://example.org/a.dtd", resolve)).events), "<a>new</a>");
  assertEquals(signals.map(([signal, before]) => [before, signal.aborted]), Array(3).fill([false, true]));
});
