/** With default options, both forms are those of `Bun.XML.parse`. */
import { assert, assertEquals } from "@std/assert";
import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { execute, inProject } from "../cli/_support.js";
import { suiteTest } from "../support/suites.js";

async function assertSame(paths, atLeast) {
  const command = [inProject("node_modules/.bin/bun"), inProject("tests/objects/_compare_with_bun.js")];
  const { out, err } = await execute(command, { input: JSON.stringify(paths) });
  assertEquals(err, "");
  const { compared, differing } = JSON.parse(out);
  assertEquals(differing, []);
  assert(compared >= atLeast * 2, `only ${compared} were compared`);
}

const pathsOf = (entries) => entries.map(({ url }) => fileURLToPath(url));

Deno.test("the project's own files read as in Bun", () => {
  const folder = inProject("bench/data");
  const benchmarks = (existsSync(folder) ? readdirSync(folder) : []).filter((name) => /\.(xml|gir)$/.test(name));
  const paths = ["examples/podcast.xml", "docs/performance.svg", ...benchmarks.map((name) => `bench/data/${name}`)];
  return assertSame(paths.map(inProject), paths.length);
});

suiteTest("XMLCONF_DIR", "the well-formed documents of the W3C's suite read as in Bun", (entries) => {
  // Bun reads XML 1.1 as XML 1.0.
  const isXml11 = ({ bytes }) => /^<\?xml\s+version\s*=\s*.1\.1/.test(new TextDecoder().decode(bytes));
  return assertSame(pathsOf(entries.filter((entry) => entry.type !== "not-wf" && !isXml11(entry))), 800);
});

suiteTest("CASES_DIR", "the well-formed cases read as in Bun", (entries) => {
  return assertSame(pathsOf(entries.filter(({ canonical }) => canonical !== undefined)), 10);
});
