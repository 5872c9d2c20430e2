import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { SourceText } from "../../core/_source_text.ts";

const insideCrLf = (text, offset) => text[offset - 1] === "\r" && text[offset] === "\n";

function naivePlace(text, offset) {
  const ends = [...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length).filter((end) => end <= offset);
  return [ends.length + 1, offset - (ends.at(-1) ?? 0) + 1];
}

function excerptAt(text, offset) {
  const source = new SourceText(null, null);
  source.show(text);
  return source.place(offset).excerpt;
}

Deno.test("lines and columns are those of naive counting, however the cursor and the window move", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "é", "\n", "\r", "\r\n"), size: "medium" });
  const moves = fc.array(fc.tuple(fc.constantFrom("seek", "jump", "drop", "grow"), fc.nat(200)), { size: "medium" });
  const property = fc.property(texts, moves, (text, moves) => {
    const source = new SourceText(null, null);
    let end = 0;
    for (const [move, number] of moves) {
      if (move === "grow") {
        end = Math.min(text.length, end + number % 20);
        if (insideCrLf(text, end)) end++;
        source.show(text.slice(source.base, end));
        continue;
      }
      const offset = source.base + number % (end - source.base + 1);
      if (move === "jump") source.jump(offset, naivePlace(text, offset)[0] - naivePlace(text, source.base)[0]);
      else source.seek(offset);
      assertEquals([source.line, source.column], naivePlace(text, offset));
      if (move !== "drop" || insideCrLf(text, offset)) continue;
      source.drop();
      source.show(text.slice(offset, end));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

Deno.test("an excerpt is one short, printable line with a caret", () => {
  assertEquals(excerptAt("one\n\t😀\x1btwo\r\nthree", 8), " 😀\ufffdtwo\n   ^");
  assertEquals(excerptAt("x".repeat(500), 250), `…${"x".repeat(90)}…\n${" ".repeat(61)}^`);
});

Deno.test("an excerpt shows text that has left the window", () => {
  const source = new SourceText("a.xml", null);
  source.show("one\ntwo");
  source.seek(6);
  source.drop();
  source.show("o three");
  assertEquals(source.place(8), { line: 2, column: 5, url: "a.xml", excerpt: "two three\n    ^" });
});
