import { assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { toArrayBuffer } from "@std/streams";
import fc from "fast-check";
import { XmlError } from "../../core/errors.ts";
import { transcoders, TranscodeStream } from "../../entries/transcode.ts";
import { anySizes, anyText, chunksOf, encode, hex, join, leavingPairs } from "./_support.js";

const piped = (bytes, sizes, ...args) =>
  ReadableStream.from(chunksOf(bytes, sizes)).pipeThrough(new TranscodeStream(...args));
const convert = async (...args) => new Uint8Array(await toArrayBuffer(piped(...args)));

Deno.test("any text survives between the Unicode encodings, however it is cut", async () => {
  const label = fc.constantFrom("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");
  const property = fc.asyncProperty(anyText, anySizes, label, label, async (text, sizes, from, to) => {
    assertEquals(await convert(encode(from, text), sizes, from, to), encode(to, text));
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("a mark is kept, added or dropped as the target needs", async () => {
  for (
    const [from, input, to, output] of [
      ["UTF-8", "efbbbf 61", "UTF-16BE", "feff 0061"],
      ["UTF-8", "efbbbf 61", "UTF-16", "fffe 6100"],
      ["UTF-8", "61", "UTF-16", "fffe 6100"],
      ["UTF-8", "efbbbf 61", "latin1", "61"],
      ["UTF-16", "feff 0061", "UTF-8", "61"],
    ]
  ) assertEquals(await convert(hex(input), [1], from, to), hex(output));
});

Deno.test("the options choose the registry and replacement", async () => {
  const options = { transcoders: transcoders.clone().register("x-pairs", leavingPairs), unrepresentable: "replace" };
  assertEquals(await convert(hex("00e9 d83d de00"), [1], "x-pairs", "IBM037", options), hex("51 6f"));
});

Deno.test("all output before an error is delivered", async () => {
  for (
    const [input, message] of [
      ["ab\xffc", "0xFF at offset 2 is not valid in UTF-8"],
      ["ab\xe2\x82", "cut off"],
      ["ab\xe2\x82\xacc", "U+20AC cannot be written in ISO-8859-1"],
    ]
  ) {
    for (const size of [1, Infinity]) {
      const chunks = [];
      const readAll = async () => {
        for await (const chunk of piped(join(input), [size], "UTF-8", "latin1")) chunks.push(chunk);
      };
      await assertRejects(readAll, XmlError, message);
      assertEquals(join(...chunks), join("ab"));
    }
  }
});

Deno.test("wrong labels throw at once, and a wrong chunk errors the stream", async () => {
  assertThrows(() => new TranscodeStream("klingon", "UTF-8"), XmlError, "klingon");
  assertThrows(() => new TranscodeStream("UTF-8", "ISO-2022-JP"), XmlError, "ISO-2022-JP can be read, but not written");
  await assertRejects(() => convert("text", [4], "UTF-8", "UTF-8"), XmlError, "Uint8Array");
});

Deno.test("a chunk may be reused once its write settled", async () => {
  const { readable, writable } = new TranscodeStream("latin1", "UTF-8");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const chunk = new Uint8Array(40_000).fill(0x61);
  const first = reader.read();
  await writer.write(chunk);
  chunk.fill(0);
  await writer.close();
  assertEquals(join((await first).value, (await reader.read()).value), new Uint8Array(40_000).fill(0x61));
  assertEquals((await reader.read()).done, true);
});

function endless(chunk) {
  const { promise: cancelled, resolve: cancel } = Promise.withResolvers();
  const source = { pulls: 0, cancelled };
  const pull = (controller) => controller.enqueue(chunk, source.pulls++);
  source.stream = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  return source;
}

Deno.test("the source is read no faster than the output, and cancelled with it", async () => {
  const source = endless(hex("61"));
  const reader = source.stream.pipeThrough(new TranscodeStream("UTF-8", "UTF-8")).getReader();
  await reader.read();
  await new Promise((resolve) => setTimeout(resolve));
  assertEquals(source.pulls, 2);
  await reader.cancel("enough");
  assertEquals(await source.cancelled, "enough");
});

Deno.test("an error cancels the source", async () => {
  const source = endless(hex("ff"));
  const output = source.stream.pipeThrough(new TranscodeStream("UTF-8", "UTF-8"));
  const error = await assertRejects(() => toArrayBuffer(output), XmlError);
  assertStrictEquals(await source.cancelled, error);
});

Deno.test("abort and cancel reach a pending read", async () => {
  const aborted = new TranscodeStream("UTF-8", "UTF-8");
  const failed = assertRejects(() => aborted.readable.getReader().read(), RangeError, "gone");
  await aborted.writable.abort(new RangeError("gone"));
  await failed;

  const reader = new TranscodeStream("UTF-8", "UTF-8").readable.getReader();
  const pending = reader.read();
  await new Promise((resolve) => setTimeout(resolve));
  await reader.cancel();
  assertEquals((await pending).done, true);
});
