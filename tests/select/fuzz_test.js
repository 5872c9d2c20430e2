/** `FUZZ_RUNS=1000000` makes this a long run, and `FUZZ_SEED` another one. */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import xpath from "xpath";
import { XmlError } from "../../core/errors.ts";
import { extract } from "../../entries/select.ts";

const RUNS = { seed: Number(Deno.env.get("FUZZ_SEED") ?? 7), numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 3000) };
const SEEDS = ["a/b", "/a//p:b[2]", "*[@x='v'][1]|*:b", `.//a[@p:x="'"]/@x`, "p:*//@x|.", " a [ @x ] / 名"];
const PIECES = [..."/|[]@*:.='\" \n\t()-01ab\0é\ud800𐀀", "//", "::", "..", "[1]", "[@x]", "__proto__", ""];
const XML = `<a xmlns:p="urn:p" x="v"><b/><p:b x="v"><a p:x="'"/></p:b></a>`;

const edit = fc.tuple(fc.nat(30), fc.nat(2), fc.oneof(fc.constantFrom(...PIECES), fc.string({ maxLength: 2 })));
const mutated = fc.tuple(fc.constantFrom(...SEEDS), fc.array(edit, { maxLength: 3 })).map(([seed, edits]) =>
  edits.reduce((path, [at, length, piece]) => path.slice(0, at) + piece + path.slice(at + length), seed)
);

Deno.test("any text is either an XPath that runs, or a usage error that points into it", async () => {
  const verdicts = { accepted: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(mutated, fc.boolean(), async (path, asField) => {
      let found;
      try {
        found = asField ? extract(XML, "a", { field: [path] }) : extract(XML, path, {});
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        assertEquals(error.kind, "usage");
        assert(error.column >= 1 && error.column <= path.length + 1);
        assertEquals(error.excerpt.split("\n").slice(1), [" ".repeat(error.column - 1) + "^"]);
        verdicts.refused++;
        return;
      }
      await Array.fromAsync(found);
      // XPath 1.0 has no `*:name`, and that package knows fewer name characters than XML does.
      xpath.parse(path.replaceAll("*:", "any:").replace(/[^\0-\x7f]/g, "n"));
      verdicts.accepted++;
    }),
    RUNS,
  );
  assert(Math.min(verdicts.accepted, verdicts.refused) > RUNS.numRuns / 10, JSON.stringify(verdicts));
});
