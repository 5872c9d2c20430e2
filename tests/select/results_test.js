import { assert, assertEquals, assertRejects } from "@std/assert";
import { XmlError } from "../../core/errors.ts";
import { extract, select } from "../../entries/select.ts";
import { endlessSource } from "./_support.js";

const READERS = {
  extract: (source, options) => extract(source, "item", { textContent: "." }, options),
  select: (source, options) => select(source, "item", options),
};

for (const [name, items] of Object.entries(READERS)) {
  Deno.test(`${name} does not read ahead, and leaving the loop cancels the source`, async () => {
    const source = endlessSource();
    for await (const item of items(source.stream)) {
      assertEquals(item.textContent, "a");
      break;
    }
    assert(source.pulls <= 3);
    assert(source.cancelled);
  });

  Deno.test(`${name} cancels the source when it is closed before its first result`, async () => {
    const source = endlessSource();
    await items(source.stream).return();
    assert(source.cancelled);
  });

  Deno.test(`${name} can be closed while it waits for input`, async () => {
    let cancelled = false;
    const iterator = items(new ReadableStream({ cancel: () => void (cancelled = true) }));
    const pending = iterator.next();
    await iterator.return();
    assertEquals([(await pending).done, cancelled], [true, true]);
  });

  Deno.test(`${name} yields nothing after an abort`, async () => {
    const source = endlessSource();
    const controller = new AbortController();
    const iterator = items(source.stream, { signal: controller.signal });
    await iterator.next();
    controller.abort("enough");
    assertEquals([await iterator.next().catch((reason) => reason), source.cancelled], ["enough", true]);
  });

  Deno.test(`${name} yields the matches before an error`, async () => {
    const texts = [];
    const error = await assertRejects(async () => {
      for await (const item of items("<r><item>a</item>\n<item>b</r>")) texts.push(item.textContent);
    }, XmlError);
    assertEquals([texts, error.line], [["a"], 2]);
  });
}

for (const [name, items] of Object.entries(READERS)) {
  Deno.test(`${name} has first, which cancels the source`, async () => {
    const source = endlessSource();
    assertEquals([(await items(source.stream).first()).textContent, source.cancelled], ["a", true]);
    assertEquals(await items("<list/>").first(), undefined);
  });

  Deno.test(`${name} has toArray, and calls that overlap take turns`, async () => {
    const iterator = items(ReadableStream.from(["<r><item>a</item>", "<item>b</item><item>c", "</item></r>"]));
    const [a, b, rest, end] = await Promise.all([
      iterator.next(),
      iterator.next(),
      iterator.toArray(),
      iterator.next(),
    ]);
    assertEquals([a.value, b.value, ...rest].map((item) => item.textContent), ["a", "b", "c"]);
    assert(end.done);
  });
}
