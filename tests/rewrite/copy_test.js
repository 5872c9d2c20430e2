/** With handlers that change nothing, the output is the input. */
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { existsSync, readdirSync } from "node:fs";
import { rewrite, scanSync } from "../../mod.ts";
import { canonicalXml } from "../support/canonical.js";
import { cut, randomSizes } from "../support/chunks.js";
import { readLocalFile, suiteTest } from "../support/suites.js";
import { bytesOf } from "./_support.js";

const idle = {
  start(tag) {
    for (const { name, value, specified } of tag.attributes) if (specified) tag.setAttribute(name, value);
  },
  text: (text) => text,
};
const HANDLERS = [{}, { "*": idle }, { "/*/*": { element() {} }, "*[*][2]": { start() {} } }];
const same = (a, b) => Buffer.compare(a, b) === 0;

suiteTest("XMLCONF_DIR", "every well-formed document is copied, and every other is refused", async (cases) => {
  let copied = 0;
  for (const [seed, { file, bytes, url, type, namespaces }] of cases.entries()) {
    const options = { namespaces, baseUrl: url, resolve: readLocalFile };
    const run = (source, handlers, more) => bytesOf(rewrite(source, handlers, { ...options, ...more }));
    if (type === "not-wf") {
      assertEquals(await run(bytes, {}).catch(({ name }) => name), "XmlError", file);
      continue;
    }
    const events = [...scanSync(bytes, options)];
    const isUtf8 = events[0].encoding === "UTF-8";
    const outputs = [await run(cut(bytes, bytes.length < 5000 ? 1 : 997), HANDLERS[seed % 3])];
    for (const handlers of HANDLERS) outputs.push(await run(cut(bytes, randomSizes(seed, 200)), handlers));
    if (isUtf8) outputs.push(await run(bytes, {}, { lenient: true }));
    for (const output of outputs) {
      if (isUtf8) assert(same(output, bytes), file);
      else assertEquals(canonicalXml([...scanSync(output, options)]), canonicalXml(events), file);
    }
    if (isUtf8) copied++;
  }
  assert(copied > 900);
});

const inProject = (path) => new URL(`../../${path}`, import.meta.url);

Deno.test("real files are copied, and the benchmark files too if they were downloaded", async () => {
  const downloaded = existsSync(inProject("bench/data")) ? readdirSync(inProject("bench/data")) : [];
  const benchmarks = downloaded.filter((name) => /\.(xml|gir)$/.test(name)).map((name) => `bench/data/${name}`);
  for (const [seed, path] of ["examples/podcast.xml", "docs/performance.svg", ...benchmarks].entries()) {
    const bytes = Deno.readFileSync(inProject(path));
    assert(same(await bytesOf(rewrite(bytes, {})), bytes), path);
    assert(same(await bytesOf(rewrite(cut(bytes, randomSizes(seed, 20_000)), { "/*/*/*": idle })), bytes), path);
  }
});
