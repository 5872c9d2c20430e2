import { assertEquals } from "@std/assert";
import { describeApi, REPORT } from "../../scripts/api_report.ts";
import { read } from "./_files.js";

const { names, report } = await describeApi();

Deno.test("the public declarations are those of api.txt", () => {
  assertEquals(report, read(REPORT), "If the change is meant, run `npm run api:report`.");
});

Deno.test("no name of the first release is gone", () => {
  for (const [subpath, released] of Object.entries(JSON.parse(read("tests/project/exports.json")))) {
    assertEquals(released.filter((name) => !names[subpath].includes(name)), [], subpath);
  }
});

Deno.test("every entry exports XmlError", () => {
  assertEquals(Object.keys(names).filter((subpath) => !names[subpath].includes("XmlError")), []);
});

Deno.test("the npm package has the same entry points and version as the JSR one", () => {
  const [npm, jsr] = ["package.json", "deno.json"].map((file) => JSON.parse(read(file)));
  assertEquals(npm.version, jsr.version);
  const entries = Object.entries(jsr.exports).map(([subpath, file]) => {
    const built = (extension) => file.replace("./", "./dist/").replace(/ts$/, extension);
    const require = { types: built("d.cts"), default: built("cjs") };
    return [subpath, { module: built("js"), require, types: built("d.ts"), default: built("js") }];
  });
  // Where a bundler's alias sends `@xmldom/xmldom/lib/dom` and the like.
  entries.push(["./xmldom/lib/*", npm.exports["./xmldom"]]);
  assertEquals(npm.exports, { ...Object.fromEntries(entries), "./package.json": "./package.json" });
});
