import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { decodeHex } from "@std/encoding";
import { Readable } from "node:stream";
import { scan, scanSync, XmlError, XmlScanStream } from "../../mod.ts";
import { chunked, cut, utf8 } from "../support/chunks.js";
import { outcome } from "../support/outcome.js";

const all = (source, options) => Array.fromAsync(scan(source, options));
const textOf = async (source, options) => (await all(source, options)).find(({ type }) => type === "text").value;
const turn = () => new Promise((resolve) => setTimeout(resolve));

/** A stream that has `chunks` and then stays open. It records what is done to it. */
function live(...chunks) {
  const log = { pulls: 0, cancelled: false };
  const stream = new ReadableStream({
    pull: (controller) => void (log.pulls++ < chunks.length && controller.enqueue(utf8(chunks[log.pulls - 1]))),
    cancel: (reason) => void Object.assign(log, { cancelled: true, reason }),
  }, { highWaterMark: 0 });
  return Object.assign(log, { stream });
}

Deno.test("every kind of source is read", async () => {
  const text = "<a>é😀</a>";
  const bytes = utf8(text);
  const sources = [
    text,
    bytes,
    bytes.buffer,
    utf8(`xx${text}xx`).subarray(2, -2),
    new Blob([bytes]),
    new Response(bytes),
    new Request("https://example.org/", { method: "POST", body: bytes }),
    chunked(bytes, 2),
    cut(bytes, 2),
    ReadableStream.from(["", ...text.split("")]),
    Readable.from([bytes.slice(0, 4), bytes.slice(4)]),
  ];
  for (const source of sources) assertEquals(await textOf(source), "é😀");
});

Deno.test("a request lends its charset and URL", async () => {
  for (const type of ["text/xml;charset=latin1", 'text/xml; a="; charset=x"; CHARSET="ISO-8859-1"']) {
    const init = { method: "POST", body: decodeHex("3c613ee93c2f613e"), headers: { "content-type": type } };
    const [start, , text] = await all(new Request("https://example.org/in", init));
    assertEquals([start.encoding, start.baseUrl, text.value], ["ISO-8859-1", "https://example.org/in", "é"]);
  }
});

Deno.test("a charset that disagrees with the declaration wins, with a warning", async () => {
  const headers = { "content-type": "text/xml; charset=utf-8" };
  const { events, warnings } = await outcome(
    new Response('<?xml version="1.0" encoding="latin1"?><a>é</a>', { headers }),
  );
  assertEquals([events[3].value, warnings.map(({ code }) => code)], ["é", ["charset-mismatch"]]);
});

Deno.test("a source that cannot be read gets an error that says why", async () => {
  const locked = new ReadableStream();
  locked.getReader();
  const used = new Response("<a/>");
  await used.text();
  const cases = [
    [null, "empty-document"],
    [new Response(null), "empty-document"],
    [locked, "source-in-use"],
    [used, "source-in-use"],
    [undefined, "invalid-source"],
    [7, "invalid-source"],
    [new URL("https://example.org/"), "invalid-source"],
    [Promise.resolve("<a/>"), "invalid-source"],
    [ReadableStream.from([1]), "invalid-chunk"],
    [ReadableStream.from(["<a>", utf8("</a>")]), "invalid-chunk"],
  ];
  for (const [source, code] of cases) assertEquals((await assertRejects(() => all(source), XmlError)).code, code);
  assertThrows(() => [...scanSync(new Blob(["<a/>"]))], XmlError, "Blob");
});

Deno.test("a live stream gives each event as soon as it is whole, and is not read ahead", async () => {
  const long = "x".repeat(500);
  const source = live(
    "<a>",
    `<b v="${long}`,
    '">',
    `<!--${long}`,
    "-",
    "->",
    `<?p ${long}`,
    "?>",
    `&#${"0".repeat(500)}`,
    "65;<",
  );
  const events = scan(source.stream)[Symbol.asyncIterator]();
  const seen = [];
  for (let i = 0; i < 6; i++) {
    const { value } = await events.next();
    await turn();
    seen.push(`${value.type} ${source.pulls}`);
  }
  await events.return();
  assertEquals(seen, [
    "startDocument 1",
    "startElement 1",
    "startElement 3",
    "comment 6",
    "processingInstruction 8",
    "text 10",
  ]);
});

Deno.test("a chunk's buffer may be used again", async () => {
  async function* reusing(bytes) {
    const buffer = new Uint8Array(3);
    for await (const chunk of cut(bytes, 3)) {
      buffer.fill(0).set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }
  const bytes = utf8('<?xml version="1.0"?><név a="語語">😀😀</név>');
  assertEquals(await all(reusing(bytes)), await all(bytes));
});

Deno.test("batches stay small, also from one large chunk, an entity or a DTD", async () => {
  const declarations = Array.from({ length: 5000 }, (_, i) => `<!ELEMENT e${i} ANY>`).join("");
  const many = "<b/>".repeat(20_000);
  let count = 0;
  for await (const batch of scan(`<!DOCTYPE a [${declarations}<!ENTITY e "${many}">]><a>${many}&e;</a>`).batches()) {
    assert(batch.length > 0 && batch.length < 600);
    count += batch.length;
  }
  assertEquals(count, 85_007);
});

Deno.test("leaving the loop, or an error, cancels and unlocks the source", async () => {
  const left = live("<a><b/>");
  for await (const _ of scan(left.stream)) break;
  const broken = live("<a></b>");
  const error = await assertRejects(() => all(broken.stream), XmlError);
  assertEquals([left.cancelled, left.stream.locked, broken.stream.locked], [true, false, false]);
  assertStrictEquals(broken.reason, error);

  let finished = false;
  async function* generator() {
    try {
      yield "<a>";
    } finally {
      await turn();
      finished = true;
    }
  }
  for await (const _ of scan(generator()).batches()) break;
  assert(finished);
});

Deno.test("an error of the source or of a callback passes through, after the earlier events", async () => {
  const failure = new Error("connection reset");
  async function* failing() {
    yield "<a><b/>";
    throw failure;
  }
  const onWarning = () => {
    throw failure;
  };
  for (const events of [scan(failing()), scan("<a><b/>&</a>", { lenient: true, onWarning })]) {
    let count = 0;
    const loop = async () => {
      for await (const _ of events) count++;
    };
    assertStrictEquals(await assertRejects(loop), failure);
    assertEquals(count, 4);
  }
});

Deno.test("a warning comes between the events around it", () => {
  const log = [];
  const onWarning = ({ code }) => log.push(code);
  for (const { name } of scanSync("<a><b/><p:c/></a>", { lenient: true, onWarning })) if (name) log.push(name);
  assertEquals(log, ["a", "b", "b", "unbound-prefix", "p:c", "p:c", "a"]);
});

Deno.test("an abort rejects with its reason: before, during a pending read, and inside a batch", async () => {
  const reason = new Error("stop");
  const early = live("<a/>");
  assertStrictEquals(await assertRejects(() => all(early.stream, { signal: AbortSignal.abort(reason) })), reason);
  assertEquals([early.pulls, early.reason], [0, reason]);

  const stalled = live("<a>");
  const never = {
    [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}), return: () => new Promise(() => {}) }),
  };
  for (const source of [stalled.stream, never, '<!DOCTYPE a SYSTEM "a"><a/>']) {
    const controller = new AbortController();
    const pending = all(source, { signal: controller.signal, resolve: () => new Promise(() => {}) });
    await turn();
    controller.abort(reason);
    assertStrictEquals(await assertRejects(() => pending), reason);
  }
  assertStrictEquals(stalled.reason, reason);

  for (const scanner of [scan, scanSync]) {
    const controller = new AbortController();
    let count = 0;
    const loop = async () => {
      for await (const _ of scanner("<a><b/><b/></a>", { signal: controller.signal })) {
        if (++count === 3) controller.abort(reason);
      }
    };
    assertStrictEquals(await assertRejects(loop), reason);
    assertEquals(count, 3);
  }
});

Deno.test("calls of next that overlap are answered in order", async () => {
  const events = scan(cut(utf8("<a>x<b/></a>"), 3))[Symbol.asyncIterator]();
  const results = await Promise.all(Array.from({ length: 9 }, () => events.next()));
  assertEquals(results.map(({ value }) => value), [...await all(utf8("<a>x<b/></a>")), undefined, undefined]);
});

Deno.test("parses that take turns do not disturb each other", () => {
  const documents = ["é", "x"].map((n) =>
    `<r>${Array.from({ length: 9000 }, (_, i) => `<${n}${i}>${n}</${n}${i}>`).join("")}</r>`
  );
  const iterators = documents.map((document) => scanSync(document)[Symbol.iterator]());
  const seen = [[], []];
  for (let step, i = 0; !(step = iterators[i].next()).done; i ^= 1) seen[i].push(step.value);
  assertEquals(seen, documents.map((document) => [...scanSync(document)]));
});

Deno.test("XmlScanStream gives every event before an error, and passes a cancellation up", async () => {
  const bytes = utf8("<a>é<b/></a>");
  assertEquals(await Array.fromAsync(chunked(bytes, 1).pipeThrough(new XmlScanStream())), await all(bytes));

  const reader = new Blob(["<a><b/></c>"]).stream().pipeThrough(new XmlScanStream()).getReader();
  await turn();
  for (let i = 0; i < 4; i++) assertEquals((await reader.read()).done, false);
  await assertRejects(() => reader.read(), XmlError, "does not close");

  const source = live("<a>");
  for await (const _ of source.stream.pipeThrough(new XmlScanStream())) break;
  await turn();
  assert(source.cancelled);
});

Deno.test("an abort destroys a Node stream that is silent or was not read yet", async () => {
  for (const early of [true, false]) {
    const stream = new Readable({ read() {} });
    const controller = new AbortController();
    stream.push("<a>");
    if (early) controller.abort("stop");
    const result = all(stream, { signal: controller.signal }).catch((reason) => reason);
    await turn();
    controller.abort("stop");
    assertEquals([await result, stream.destroyed], ["stop", true]);
    await turn();
  }
});
