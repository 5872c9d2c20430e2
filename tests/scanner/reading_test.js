/** What lies between a source and the scanner: gzip, the charset, and the end of a parse. */
import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { gzipSync } from "node:zlib";
import { scan, scanSync, validate, validateSync, XmlError } from "../../mod.ts";
import { chunked, utf8 } from "../support/chunks.js";
import { outcome } from "../support/outcome.js";
import { scanned } from "../support/scanning.js";

const decompress = true;
const SITEMAP = `<urlset>${Array.from({ length: 3000 }, (_, i) => `<loc>é${i * i}</loc>`).join("")}</urlset>`;

Deno.test("decompress inflates gzip in any chunks, and reads other input as it is", async () => {
  const expected = await outcome(utf8(SITEMAP));
  for (const bytes of [gzipSync(SITEMAP), utf8(SITEMAP)]) {
    for (const source of [bytes, chunked(bytes, 5000)]) assertEquals(await outcome(source, { decompress }), expected);
  }
  assertEquals((await scanned(gzipSync("<a/>"), { decompress })).events.length, 4);
  assertEquals((await outcome("<a/>", { decompress })).events.length, 4);
  assertEquals((await scanned(utf8("<"), { decompress })).error.code, "unexpected-end");
});

Deno.test("gzip is named where it is not inflated, or is damaged", async () => {
  const bytes = gzipSync(SITEMAP);
  assertStringIncludes((await outcome(bytes)).error.message, "the option decompress");
  assertThrows(() => [...scanSync(bytes, { decompress })], XmlError, "decompress");
  for (const damaged of [bytes.subarray(0, -3), bytes.subarray(0, 900), bytes.with(-6, bytes.at(-6) ^ 1)]) {
    assertEquals((await outcome(damaged, { decompress })).error?.code, "invalid-gzip");
  }
});

Deno.test("through decompress, a source's failure is passed on, and leaving the loop cancels it", async () => {
  const head = gzipSync(SITEMAP).subarray(0, 5000);
  const failing = (async function* () {
    yield head;
    throw new RangeError("lost");
  })();
  await assertRejects(() => Array.fromAsync(scan(failing, { decompress })), RangeError, "lost");
  let cancelled = false;
  const source = new ReadableStream({ start: (stream) => stream.enqueue(head), cancel: () => cancelled = true });
  for await (const { type } of scan(source, { decompress })) if (type === "text") break;
  assert(cancelled && !source.locked);
});

Deno.test("the charset is that of Fetch's MIME type, and an unknown one is a warning", async () => {
  const read = (type) =>
    outcome(new Response(utf8('<?xml version="1.0" encoding="latin1"?><a/>'), { headers: { "content-type": type } }));
  for (
    const [type, encoding] of Object.entries({
      "text/xml; charset=koi8-r, text/xml; charset=utf-8": "UTF-8",
      "text/xml; charset=utf-8, text/xml": "UTF-8",
      "text/html; charset=utf-8, text/xml": "ISO-8859-1",
      "text/xml; charset=utf-8, */*, nonsense": "UTF-8",
      'text/xml; a="b, text/html"; charset="utf-8"': "UTF-8",
      "text/xml; charset=utf8mb4": "ISO-8859-1",
    })
  ) assertEquals((await read(type)).events[0].encoding, encoding, type);
  const { warnings, error } = await read("text/xml; charset=binary");
  assertEquals([warnings.map(({ code }) => code), error], [["unknown-charset"], null]);
});

Deno.test("a path in place of a document is named", async () => {
  for (const path of ["feed.xml", "./feed", "https://example.org/feed"]) {
    assertStringIncludes((await outcome(path)).error.message, "not a path or URL");
  }
});

Deno.test("a resolver's signal aborts when the parse ends, for any reason", async () => {
  const document = '<!DOCTYPE a SYSTEM "a.dtd"><a/>';
  const signals = [];
  const resolve = ({ signal }) => (assert(!signal.aborted), signals.push(signal), "");
  await outcome(document, { resolve });
  await outcome(document + "<", { resolve });
  const controller = new AbortController();
  const never = ({ signal }) => (signals.push(signal), controller.abort("enough"), new Promise(() => {}));
  await outcome(document, { resolve: never, signal: controller.signal }).catch((reason) =>
    assertEquals(reason, "enough")
  );
  assertEquals([signals.map(({ aborted }) => aborted), signals[2].reason], [[true, true, true], "enough"]);
});

Deno.test("maxErrors ends the list with a limit error", async () => {
  const document = (count) => `<!DOCTYPE a [<!ELEMENT a ANY>]><a>${"<b/>".repeat(count)}</a>`;
  const kinds = (errors) => errors.map(({ kind }) => kind);
  const limits = { maxErrors: 2 };
  assertEquals(kinds(await validate(document(2), { limits })), ["validity", "validity"]);
  assertEquals(kinds(validateSync(document(5), { limits })), ["validity", "validity", "limit"]);
  const errors = await validate(document(11_000));
  assertEquals([errors.length, errors.at(-1).code], [10_001, "max-errors"]);
});
