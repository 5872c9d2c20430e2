import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { denoFailure, filesIn, LAYERS, read, ROOT } from "./_files.js";

const PAGES = filesIn("docs", ".md");

Deno.test("the examples in the doc comments and the README run", async () => {
  assertEquals(
    await denoFailure("test", "--allow-read", "--allow-env", "--doc", "README.md", "mod.ts", "entries", ...LAYERS),
    null,
  );
});

Deno.test("the samples in the docs type-check", async () => {
  assertEquals(await denoFailure("check", "--doc-only", ...PAGES), null);
});

Deno.test("every link leads to a file and heading, and the README lists every page", () => {
  for (const page of ["README.md", ...PAGES]) {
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
