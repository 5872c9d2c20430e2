import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import { denoFailure, filesIn, LAYERS, read, ROOT } from "./_files.js";
import { problemOf, samplesIn } from "./_samples.js";

const PAGES = filesIn("docs", ".md");
const WITH_SAMPLES = Deno.env.get("DOCS")?.split(",") ?? ["README.md", ...PAGES];

Deno.test("the examples in the doc comments run", async () => {
  assertEquals(
    await denoFailure(
      "test",
      "--allow-read",
      "--allow-env",
      "--doc",
      "mod.ts",
      ...LAYERS.filter((layer) => existsSync(new URL(layer, ROOT))),
    ),
    null,
  );
});

Deno.test("the samples in the docs type-check", async () => {
  assertEquals(await denoFailure("check", "--doc-only", ...WITH_SAMPLES), null);
});

Deno.test("the samples in the docs run, and print what they say", async () => {
  const samples = WITH_SAMPLES.flatMap((page) => samplesIn(read(page)).map((sample) => ({ page, ...sample })));
  assert(samples.length > 0);
  const problems = [];
  for (const sample of samples) {
    const problem = await problemOf(sample);
    if (problem) problems.push(`${sample.page}:${sample.line}: ${problem}`);
  }
  assert(problems.length === 0, problems.join("\n"));
});

Deno.test("a sample that throws, or prints something else, is caught", async () => {
  const problem = (code) => problemOf(samplesIn("```ts\n" + code + "\n```")[0]);
  assertEquals(await problem("console.log({ a: [1] }); // => { a: [ 1 ] }"), null);
  assertStringIncludes(await problem("console.log(12); // => 1"), "expected it to print 1");
  assertStringIncludes(await problem('throw new Error("planted");'), "planted");
});

Deno.test("every link leads to a file and heading, and the README lists every page", () => {
  for (const page of ["README.md", "CONTRIBUTING.md", ...PAGES]) {
    for (const [, path, fragment] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = new URL(path, new URL(page, ROOT));
      assert(existsSync(target), `${page} links to ${path}`);
      const headings = read(target).match(/^#+ .*/gm) ?? [];
      const slugs = headings.map((line) => line.toLowerCase().replace(/^#+ |[^\w -]/g, "").replaceAll(" ", "-"));
      assert(fragment === "" || slugs.includes(fragment), `${page} links to ${path}#${fragment}`);
    }
  }
  assertEquals(PAGES.filter((page) => !read("README.md").includes(`(${page})`)), []);
});
