import { assertEquals, assertStringIncludes } from "@std/assert";
import { listTests, summarize } from "./suite.ts";

const directory = Deno.env.get("DOMTS_DIR");
const read = (path) => Deno.readTextFileSync(new URL(path, import.meta.url));

// expected.txt lists the tests that do not pass. When one starts to pass, take out its line and correct the docs.
Deno.test("the DOM Test Suite gives the recorded results (needs DOMTS_DIR)", { ignore: !directory }, () => {
  const results = listTests(directory).map(({ path, run }) => ({ path, ...run() }));
  const lines = results.filter(({ outcome }) => outcome !== "passed").map(({ outcome, path }) => `${outcome} ${path}`);
  assertEquals(lines, read("expected.txt").trim().split("\n"));
  assertEquals(results.length, 1531);
  assertStringIncludes(read("../../docs/conformance.md"), summarize(results));
});
