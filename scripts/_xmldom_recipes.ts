/** Follows the recipes of docs/xmldom.md, with the snippets on that page, under real dependents. */
import { equal } from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import project from "../package.json" with { type: "json" };
import { run } from "./_shell.ts";

/** mammoth requires `@xmldom/xmldom/lib/dom` too. */
const PROGRAM = `import xmldom, { DOMParser } from "@xmldom/xmldom";
import mammothXml from "mammoth/lib/xml/xmldom.js";

const document = mammothXml.parseFromString("<a>text</a>");
console.log(document instanceof xmldom.Document, String(document), mammothXml.Node.TEXT_NODE);
// xmldom has no querySelector.
console.log(new DOMParser().parseFromString("<a><b/></a>", "text/xml").querySelector("b").toString());
`;
const OUTPUT = "true <a>text</a> 3\n<b/>\n";

/** What a missing attribute gives to the project, to a user of the older name, and to mammoth, which asks for 0.8. */
const VERSIONS = `import { createRequire } from "node:module";
import { DOMParser as Own } from "@xmldom/xmldom";
import { DOMParser as Older } from "xmldom";

const parsers = [Own, Older, createRequire(import.meta.resolve("mammoth"))("@xmldom/xmldom").DOMParser];
const missing = (Parser) => new Parser().parseFromString("<a/>", "text/xml").documentElement.getAttribute("b");
console.log(JSON.stringify(parsers.map(missing)));
`;

const TYPED = `import { DOMParser, type Element, XMLSerializer } from "@xmldom/xmldom";

const root: Element = new DOMParser({ onError() {} }).parseFromString("<a/>").documentElement!;
const line: number | undefined = root.lineNumber;
const text: string = new XMLSerializer().serializeToString(root.childNodes.filter((node) => node.nodeType === 1)[0]);
`;

function snippet(language: string, mark: string): string {
  const blocks = readFileSync("docs/xmldom.md", "utf8").split("```");
  return blocks.find((block) => block.startsWith(`${language}\n`) && block.includes(mark))!.slice(language.length);
}

function install(tarball: string, folder: string, manifest: { dependencies: object }): void {
  copyFileSync(tarball, join(folder, basename(tarball)));
  const dependencies = { ...manifest.dependencies, mammoth: project.devDependencies.mammoth };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, dependencies }));
  writeFileSync(join(folder, "main.mjs"), PROGRAM);
  run("npm", ["install", "--prefer-offline", "--no-audit"], folder);
}

export function checkOverrides(tarball: string, folder: string): void {
  run("npm", ["pack", "./packages/xmldom", "--pack-destination", folder]);
  install(tarball, folder, JSON.parse(snippet("json", "overrides")));
  const copies = run("npm", ["ls", "--all", "--parseable", "@xmldom/xmldom"], folder).trim().split("\n");
  equal(copies.length, 1);
  equal(run("node", ["main.mjs"], folder), OUTPUT);

  writeFileSync(join(folder, "typed.ts"), TYPED);
  run(resolve("node_modules/.bin/tsc"), ["--strict", "--noEmit", "--module", "node16", "typed.ts"], folder);
}

export function checkOverridesByVersion(tarball: string, folder: string): void {
  run("npm", ["pack", "./packages/xmldom", "./packages/xmldom-0.8", "--pack-destination", folder]);
  install(tarball, folder, JSON.parse(snippet("json", "@<0.9")));
  equal(run("node", ["main.mjs"], folder), OUTPUT);

  writeFileSync(join(folder, "versions.mjs"), VERSIONS);
  equal(run("node", ["versions.mjs"], folder), '[null,"",""]\n');
}

export function checkBundlerAlias(tarball: string, folder: string): void {
  install(tarball, folder, { dependencies: { "@xylem/xml": `file:${basename(tarball)}` } });
  const [, , ...args] = snippet("sh", "--alias").trim().split(" ");
  run(resolve("node_modules/.bin/esbuild"), args, folder);
  equal(run("node", ["bundle.cjs"], folder), OUTPUT);
}
