import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { compileModel } from "../../dtd/model/_content_model.ts";

const after = (model, names) => [...names].reduce((state, name) => state?.next(name), compileModel(model));
const accepts = (model, names) => after(model, names)?.complete ?? false;

const sign = fc.constantFrom("", "", "?", "*", "+");
const { group } = fc.letrec((tie) => ({
  particle: fc.oneof({ maxDepth: 3 }, fc.tuple(fc.constantFrom(..."abc"), sign).map((p) => p.join("")), tie("group")),
  group: fc.tuple(fc.array(tie("particle"), { minLength: 1, maxLength: 3 }), fc.constantFrom(",", "|"), sign)
    .map(([parts, separator, sign]) => `(${parts.join(separator)})${sign}`),
}));

Deno.test("a model accepts what the same regular expression does, deterministic or not", () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom(..."abc"), maxLength: 5 }), {
    minLength: 30,
    maxLength: 30,
  });
  fc.assert(
    fc.property(group, words, (model, words) => {
      const pattern = new RegExp(`^${model.replaceAll(",", "")}$`);
      for (const word of words) assertEquals(accepts(model, word), pattern.test(word), word);
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("the expected names are just those that may come next", () => {
  fc.assert(
    fc.property(group, fc.constantFrom("", "a", "ab", "ba"), (model, word) => {
      const state = after(model, word);
      if (state) {
        assertEquals(
          state.expected().toSorted(),
          [..."abc"].filter((n) => state.next(n)).map((n) => `<${n}>`),
        );
      }
    }),
    { seed: 2, numRuns: 300 },
  );
});

Deno.test("a model with exponentially many states works past the size of its cache", () => {
  const model = `((a|b)*,a${",(a|b)".repeat(20)})`;
  const word = fc.sample(fc.constantFrom("a", "b"), { seed: 3, numRuns: 20_000 });
  let state = compileModel(model);
  for (const [i, name] of word.entries()) assertEquals((state = state.next(name)).complete, word[i - 20] === "a");
});

Deno.test("very wide and very deep models work", () => {
  const names = Array.from({ length: 20_000 }, (_, i) => `e${i}`);
  assert(accepts(`(${names.join("?,")}?)`, names));
  assert(accepts(`(${names.join("|")})*`, names.toReversed()));
  assert(accepts(`${"(".repeat(10_000)}a${")+".repeat(10_000)}`, "aaa"));
  assertEquals(compileModel(`(${names.join("|")})`).expected().slice(-2), ["<e11>", "…"]);
});
