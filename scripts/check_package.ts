/**
 * Installs the npm package as a user would, from a tarball and from the repository's last commit, into empty folders
 * outside the checkout. In each it runs the library, every subpath, the command, and TypeScript with and without DOM.
 */
import { equal, match } from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import config from "../deno.json" with { type: "json" };
import { inTemporaryFolder, run } from "./_shell.ts";

const FEED = '<rss><channel><item><title>Sap</title><enclosure url="sap.mp3"/></item></channel></rss>';

const PROGRAM = `import { createReadStream } from "node:fs";
import { extract, parseDocument, scan, serialize, XmlError, XmlWriter, parseSax, type XmlErrorCode } from "@xylem/xml";
${Object.keys(config.exports).map((path, i) => `import * as part${i} from "@xylem/xml${path.slice(1)}";`).join("\n")}

const parts = [${Object.keys(config.exports).map((_, i) => `part${i}`)}];
if (parts.some((part) => Object.keys(part).length === 0) || part1.XmlError !== XmlError) throw new Error("A subpath is wrong");

for await (const event of scan(createReadStream("feed.xml"))) {
  // @ts-expect-error: only some events have a name.
  event.name;
  if (event.type === "startElement" && event.name === "enclosure") console.log(event.getAttribute("url"));
}
for await (const item of extract(new Response('${FEED}'), "item", { title: "title", tags: ["category"] })) {
  // @ts-expect-error: the field may be missing.
  const title: string = item.title;
  console.log(title, item.tags.length);
}
console.log(serialize((await parseDocument('${FEED}')).querySelector("title")!));
await parseSax("<a/>", new XmlWriter(new WritableStream<Uint8Array>()));
// @ts-expect-error: the codes are a union.
const code: XmlErrorCode = "no-such-code";
`;

function check(specifier: string, folder: string): void {
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  writeFileSync(join(folder, "feed.xml"), FEED);
  writeFileSync(join(folder, "main.ts"), PROGRAM);
  run("npm", ["install", specifier], folder);
  equal(readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".").join(), "@xylem");

  const types = ["--types", "node", "--typeRoots", resolve("node_modules/@types")];
  for (const lib of ["es2023", "es2023,dom"]) {
    const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--lib", lib, ...types];
    run(resolve("node_modules/.bin/tsc"), [...options, "main.ts"], folder);
  }
  equal(run("node", ["main.js"], folder), "sap.mp3\nSap 0\n<title>Sap</title>\n");

  const xylem = join(folder, "node_modules/.bin/xylem");
  equal(run(xylem, ["extract", "item", "t=title", "feed.xml"], folder), '{"t":"Sap"}\n');
  match(run(xylem, ["check", "feed.xml"], folder), /\b5 elements/);
}

await inTemporaryFolder(async (packed) => {
  run("npm", ["pack", "--pack-destination", packed]);
  const specifiers = {
    tarball: join(packed, readdirSync(packed)[0]),
    repository: `git+${pathToFileURL(resolve("."))}`,
  };
  for (const [name, specifier] of Object.entries(specifiers)) {
    await inTemporaryFolder((folder) => check(specifier, folder));
    console.log(`The package works when installed from the ${name}.`);
  }
});
