/** Predicates mean what they mean in XPath 1.0, for which libxml2 on a whole tree is the oracle. */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { XmlDocument } from "libxml2-wasm";
import { dispatch, extract, required, select } from "../../entries/select.ts";
import { cut, utf8 } from "../support/chunks.js";
import { document, RUNS, testedSteps } from "./_documents.js";

const chunkSize = fc.constantFrom(1, 9, 10_000);
const idOf = (node) => node.attr("id").value;

function withTree(xml, use) {
  const tree = XmlDocument.fromString(xml);
  try {
    return use(tree);
  } finally {
    tree.dispose();
  }
}

Deno.test("extract, select and dispatch find what XPath finds", async () => {
  let matching = 0;
  await fc.assert(
    fc.asyncProperty(document, testedSteps, testedSteps, chunkSize, async (xml, path, second, size) => {
      const source = () => cut(utf8(xml), size);
      const [expected, ofSecond] = withTree(xml, (tree) => [path, second].map((p) => tree.find("//" + p).map(idOf)));
      assertEquals((await extract(source(), path, { id: "@id" }).toArray()).map(({ id }) => id), expected);
      assertEquals((await select(source(), path).toArray()).map((element) => element.getAttribute("id")), expected);
      const started = [[], []];
      const note = (list) => ({ start: (event) => list.push(event.getAttribute("id")) });
      await dispatch(source(), { [path]: note(started[0]), ["//" + second]: note(started[1]) });
      assertEquals(started, [expected, ofSecond]);
      if (expected.length > 0) matching++;
    }),
    RUNS,
  );
  assert(matching > RUNS.numRuns / 5, "the generated paths hardly match");
});

Deno.test("fields with predicates give what XPath gives", async () => {
  const field = fc.tuple(fc.constantFrom("", ".//"), testedSteps, fc.constantFrom("", "/@id", "/text()", "//@x"))
    .map((parts) => parts.join(""));
  const pattern = fc.oneof(fc.constantFrom("a", "*", "a/b", "a/*"), testedSteps);
  await fc.assert(
    fc.asyncProperty(
      document,
      pattern,
      field,
      field,
      chunkSize,
      fc.boolean(),
      async (xml, path, one, all, size, typed) => {
        const expected = withTree(xml, (tree) =>
          tree.find("//" + path).map((node) => ({
            id: idOf(node),
            one: node.find(one)[0]?.content,
            all: node.find(all).map(({ content }) => content),
          })));
        const shape = { id: typed ? required("@id") : "@id", one, all: typed ? [all, String] : [all] };
        assertEquals(await extract(cut(utf8(xml), size), path, shape).toArray(), expected);
      },
    ),
    RUNS,
  );
});
