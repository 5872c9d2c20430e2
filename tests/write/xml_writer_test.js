import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { encodeBase64 } from "@std/encoding";
import { XmlError } from "../../entries/_core.ts";
import { parseSax, XmlWriter } from "../../entries/sax.ts";
import { singleByteTranscoder, transcoders } from "../../entries/transcode.ts";
import { chunked, randomSizes } from "../support/chunks.js";
import { finish, memorySink, openSource, openWriter, rejectsCode, throwsCode, tick } from "../sax/_support.js";

async function copy(source, parseOptions, options) {
  const sink = memorySink();
  await parseSax(source, new XmlWriter(sink.stream, { declaration: false, ...options }), parseOptions);
  assertEquals(sink.state, "closed");
  return sink;
}

Deno.test("a copy keeps declarations, namespaces and attribute order", async () => {
  const text = '<!DOCTYPE a PUBLIC "p" "s" [\n<!ELEMENT a ANY>\n<!ATTLIST a d CDATA #FIXED "&lt;">\n<!--c-->\n' +
    '<!ENTITY % p "<!ELEMENT b EMPTY>">\n%p;\n<!ENTITY x SYSTEM \'"\'>\n<!NOTATION n PUBLIC "n">\n' +
    '<!ENTITY u SYSTEM "u" NDATA n>\n]><a z="&y;" xmlns:p="u" p:b="1">&x;<![CDATA[<]]><?p d?><b/></a>';
  assertEquals((await copy(text)).text(), text);
  assertEquals((await copy(text, { namespacePrefixes: true })).text(), text);
});

Deno.test("a copy leaves the external subset where it is", async () => {
  const text = '<!DOCTYPE a SYSTEM "s"><a/>';
  const resolve = () => '<!--c--><!ATTLIST a b CDATA "1" xmlns CDATA #FIXED "u">';
  assertEquals((await copy(text, { resolve })).text(), text);
});

Deno.test("a copy keeps the declarations that follow a skipped parameter entity", async () => {
  const text = '<!DOCTYPE a [<!ENTITY % p SYSTEM "p"> %p; <!ENTITY e "1">]><a>&e;</a>';
  assertEquals((await copy(text)).text(), text);
});

Deno.test("version and standalone come from xmlDecl, unless they are given", async () => {
  const text = '<?xml version="1.1" encoding="latin1" standalone="yes"?><a/>';
  const written = async (options) => (await copy(text, {}, { declaration: undefined, ...options })).text();
  assertEquals(await written(), '<?xml version="1.1" encoding="UTF-8" standalone="yes"?><a/>');
  assertEquals(
    await written({ version: "1.0", standalone: false }),
    '<?xml version="1.0" encoding="UTF-8" standalone="no"?><a/>',
  );
});

Deno.test("a mark is written where nothing else gives the byte order", async () => {
  const start = async (
    encoding,
    declaration,
  ) => [...(await copy("<a/>", {}, { encoding, declaration })).bytes().slice(0, 2)];
  assertEquals(await start("utf-16", true), [0xff, 0xfe]);
  assertEquals(await start("utf-16be", true), [0, 0x3c]);
  assertEquals(await start("utf-16be", false), [0xfe, 0xff]);
  assertEquals(await start("utf-8", false), [0x3c, 0x61]);
});

Deno.test("a registered encoding is written, with references for what it lacks", async () => {
  const table = Array.from({ length: 256 }, (_, byte) => byte === 0x7e ? 0x203e : byte);
  const options = {
    transcoders: transcoders.clone().register("x-overline", singleByteTranscoder(table)),
    encoding: "x-overline",
  };
  assertEquals((await copy("<a>~\u203e</a>", {}, options)).text(), "<a>&#126;~</a>");
});

Deno.test("a bad option is refused before the sink is locked", () => {
  const { stream } = memorySink();
  for (
    const options of [{ encoding: "none" }, { encoding: "iso-2022-jp" }, { indent: "x" }, { indent: -1 }, {
      version: "2",
    }]
  ) {
    assertThrows(() => new XmlWriter(stream, options), XmlError);
  }
  assert(!stream.locked);
});

Deno.test("attributes are any iterable, and prefix mappings go on the next tag", async () => {
  const open = openWriter();
  open.writer.startPrefixMapping("p", "u");
  open.writer.startElement("", "a", "", new Set([{ name: "p:b", value: "1" }]).values());
  open.writer.endElement("", "a", "");
  throwsCode("write-bad-argument", () => open.writer.startElement("", "a", "a", { id: "7" }));
  assertEquals(await finish(open), '<r><a xmlns:p="u" p:b="1"/></r>');
});

Deno.test("a document that is not whole aborts the sink, and one that ended takes no more", async () => {
  const { writer, sink } = openWriter();
  throwsCode("write-misplaced", () => writer.startDocument());
  await rejectsCode("write-unclosed", () => writer.endDocument());
  await tick();
  assertEquals(sink.state, "aborted");
  const open = openWriter();
  await finish(open);
  throwsCode("write-after-end", () => open.writer.comment("late"));
  await rejectsCode("write-after-end", () => open.writer.endDocument());
});

Deno.test("abort reaches the sink, and endDocument then does nothing", async () => {
  const { writer, sink } = openWriter();
  const reason = new Error("enough");
  await writer.abort(reason);
  await writer.endDocument();
  assertEquals([sink.state, sink.reason], ["aborted", reason]);
  assertStrictEquals(await assertRejects(() => writer.ready), reason);
});

Deno.test("a failed copy never looks whole", async () => {
  const invalid = '<!DOCTYPE a [<!ELEMENT a ANY><!ATTLIST a r IDREF #IMPLIED>]><a r="none"/>';
  const failing = [["<a/><"], [openSource("<a/>", new Error("lost")).stream], [invalid, { validate: true }], ["<é/>"]];
  for (const [source, options] of failing) {
    const sink = memorySink();
    const error = await assertRejects(() =>
      parseSax(source, new XmlWriter(sink.stream, { encoding: "ascii" }), options)
    );
    await tick();
    assertEquals([sink.state, sink.reason], ["aborted", error]);
  }
});

Deno.test("a failing sink rejects ready, endDocument and a parse, and nothing goes unhandled", async () => {
  const full = new Error("disk full");
  const fail = () => Promise.reject(full);
  const open = openWriter({}, fail);
  await tick();
  open.writer.characters("x".repeat(100_000));
  assertStrictEquals(await assertRejects(() => open.writer.ready), full);
  assertStrictEquals(await assertRejects(() => finish(open)), full);
  const source = openSource("<a>", "<b/>".repeat(50_000));
  assertStrictEquals(await assertRejects(() => parseSax(source.stream, new XmlWriter(memorySink(fail).stream))), full);
  assert(source.cancelled);
});

Deno.test("a stalled sink holds a copy back", async () => {
  const { promise, resolve } = Promise.withResolvers();
  const sink = memorySink(() => promise);
  const chunk = "<b>text</b>".repeat(1000);
  let read = 0;
  async function* source() {
    yield "<a>";
    for (; read < 50; read++) yield chunk;
    yield "</a>";
  }
  const copying = parseSax(source(), new XmlWriter(sink.stream, { declaration: false }));
  await tick();
  assert(read < 8, `${read} chunks were read`);
  resolve();
  await copying;
  assertEquals(sink.text(), `<a>${chunk.repeat(50)}</a>`);
});

Deno.test("a little output reaches the sink without waiting for more", async () => {
  const { writer, sink } = openWriter();
  writer.characters("live");
  await tick();
  assertEquals(sink.text(), "<r>live");
});

Deno.test("base64Output takes bytes that are cut anywhere", async () => {
  for (const [length, size] of [[1, 1], [2, 1], [3, 2], [500, randomSizes(1)], [100_000, 40_001]]) {
    const bytes = Uint8Array.from({ length }, (_, i) => i * 7 + (i >> 8));
    const open = openWriter({ indent: 2 });
    await chunked(bytes, size).pipeTo(open.writer.base64Output());
    assertEquals(await finish(open), `<r>${encodeBase64(bytes)}</r>\n`);
  }
});

Deno.test("base64Output must be closed before other calls, and its failure is the document's", async () => {
  throwsCode("write-misplaced", () => new XmlWriter(memorySink().stream).base64Output());
  for (const chunk of [new Error("lost"), "not bytes"]) {
    const open = openWriter();
    const output = open.writer.base64Output();
    throwsCode("write-unclosed", () => open.writer.characters("x"));
    const error = await assertRejects(() => openSource(chunk).stream.pipeTo(output));
    assertStrictEquals(await assertRejects(() => finish(open)), error);
  }
});

Deno.test("a copy that is refused for a bad option aborts the sink", async () => {
  const sink = memorySink();
  await rejectsCode(
    "invalid-option",
    () => parseSax("<a/>", new XmlWriter(sink.stream), { limits: { maxDepth: "x" } }),
  );
  await tick();
  assertEquals(sink.state, "aborted");
});

Deno.test('standalone "no" is refused, not taken for true', () => {
  throwsCode("write-bad-argument", () => new XmlWriter(memorySink().stream, { standalone: "no" }));
  throwsCode("write-bad-argument", () => new XmlWriter(memorySink().stream).xmlDecl("1.0", null, "no"));
});
