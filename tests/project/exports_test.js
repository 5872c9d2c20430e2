import { assertEquals } from "@std/assert";
import { read, ROOT } from "./_files.js";

/** For each entry point, the names that it exports, types among them. */
async function exportedNames() {
  const entries = Object.entries(JSON.parse(read("deno.json")).exports).map(async ([subpath, file]) => {
    const { stdout } = await new Deno.Command(Deno.execPath(), { args: ["doc", "--json", file], cwd: ROOT }).output();
    const [{ symbols }] = Object.values(JSON.parse(new TextDecoder().decode(stdout)).nodes);
    const exported = symbols.filter(({ declarations }) =>
      declarations.some((each) => each.declarationKind !== "private")
    );
    return [subpath, exported.map(({ name }) => name).sort()];
  });
  return Object.fromEntries(await Promise.all(entries));
}

Deno.test("the entry points export just the pinned names, none of which may ever go", async () => {
  assertEquals(await exportedNames(), JSON.parse(read("tests/project/exports.json")));
});

Deno.test("the npm package has the same entry points and version as the JSR one", () => {
  const [npm, jsr] = ["package.json", "deno.json"].map((file) => JSON.parse(read(file)));
  assertEquals(npm.version, jsr.version);
  for (const [subpath, file] of Object.entries(jsr.exports)) {
    assertEquals(npm.exports[subpath].default, file.replace("./", "./dist/").replace(/ts$/, "js"));
  }
});
