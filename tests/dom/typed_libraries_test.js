import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { declarationsOf } from "../../scripts/_declarations.ts";
import { inTemporaryFolder } from "../../scripts/_shell.ts";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const sample =
  /## Libraries[^]*?```ts ignore\n([^]*?)```/.exec(Deno.readTextFileSync(inProject("docs/browsers.md")))[1];

Deno.test("the docs' cast makes xpath and togeojson compile under tsc --strict, and is needed", async () => {
  const declarations = await declarationsOf(["entries/dom.ts"]);
  await inTemporaryFolder((folder) => {
    for (const [path, text] of declarations) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path.replace(/\.ts$/, ".d.ts")), text);
    }
    symlinkSync(inProject("node_modules"), join(folder, "node_modules"), "junction");
    const compile = (source) => {
      writeFileSync(join(folder, "main.ts"), source.replace('"@xylem/xml"', '"./entries/dom.js"'));
      const flags = "--ignoreConfig --strict --noEmit --skipLibCheck --target es2022 --module preserve main.ts";
      return spawnSync(inProject("node_modules/.bin/tsc"), flags.split(" "), { cwd: folder, encoding: "utf8" });
    };
    const { status, stdout } = compile(sample);
    assertEquals([status, stdout], [0, ""]);
    assertStringIncludes(compile(sample.replace(" as unknown as globalThis.Document", "")).stdout, "TS2345");
  });
});

Deno.test("the docs' sample runs", async () => {
  const source = sample.replace(
    /(?<=from ")[^"]+/g,
    (name) => import.meta.resolve(name === "@xylem/xml" ? "../../mod.ts" : name),
  );
  const file = Deno.makeTempFileSync({ suffix: ".ts" });
  try {
    Deno.writeTextFileSync(file, `${source}\nexport { features, name };`);
    const { features, name } = await import(pathToFileURL(file));
    assertEquals(features[0].geometry, { type: "Point", coordinates: [2.35, 48.85] });
    assert(name.outerHTML === "<name>Paris</name>");
  } finally {
    Deno.removeSync(file);
  }
});
