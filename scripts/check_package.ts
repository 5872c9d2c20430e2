/**
 * Installs the npm package as a user would, from a tarball and from the repository's last commit, into empty folders
 * outside the checkout. In each it runs every subpath by `import` and by `require`, the command, and TypeScript.
 * Then it puts the package in the place of xmldom, in each way that the docs give.
 *
 *     npm run check:package -- [tarball] [repository] [overrides] [versions] [alias]
 */
import { deepEqual, equal, match } from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { FEED, MIXED, TYPED, TYPED_OUTPUT } from "./_package_programs.ts";
import { inTemporaryFolder, run } from "./_shell.ts";
import { checkBundlerAlias, checkOverrides, checkOverridesByVersion } from "./_xmldom_recipes.ts";

/** Newer versions of Node can `require` an ES module, which would hide a missing CommonJS file. */
const NODE_FLAGS = ["--enable-source-maps"].concat(
  run("node", ["--help"]).match(/--no-(experimental-)?require-module/)?.[0] ?? [],
);

function checkTypes(folder: string): void {
  const types = ["--strict", "--target", "es2022", "--types", "node", "--typeRoots", resolve("node_modules/@types")];
  const settings = [
    ["--module", "preserve", "--moduleResolution", "bundler", "--lib", "es2023,dom", "--noEmit"],
    ["--module", "nodenext", "--lib", "es2023,dom", "--noEmit"],
    ["--module", "node16", "--lib", "es2023"],
  ];
  for (const each of settings) {
    run(resolve("node_modules/.bin/tsc"), [...types, ...each, "main.mts", "main.cts"], folder);
  }

  const dist = join(folder, "node_modules/@xylem/xml/dist");
  const declarations = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.d\.c?ts$/.test(name)
  );
  deepEqual(declarations.filter((name) => readFileSync(join(dist, name), "utf8").includes("@internal")), []);
}

function check(specifier: string, folder: string): void {
  const files = {
    "package.json": '{ "private": true }',
    "feed.xml": FEED,
    "main.mts": TYPED,
    "main.cts": TYPED,
    "mixed.mjs": MIXED,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  run("npm", ["install", specifier], folder);
  equal(readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".").join(), "@xylem");

  checkTypes(folder);
  for (const main of ["main.mjs", "main.cjs"]) equal(run("node", [...NODE_FLAGS, main], folder), TYPED_OUTPUT);
  run("node", [...NODE_FLAGS, "mixed.mjs"], folder);

  const xylem = join(folder, "node_modules/.bin/xylem");
  equal(run(xylem, ["extract", "item", "t=title", "feed.xml"], folder), '{"t":"Sap"}\n');
  match(run(xylem, ["check", "feed.xml"], folder), /\b5 elements/);
}

await inTemporaryFolder(async (packed) => {
  run("npm", ["pack", "--pack-destination", packed]);
  const tarball = join(packed, readdirSync(packed)[0]);
  const checks: Record<string, (folder: string) => void> = {
    tarball: (folder) => check(tarball, folder),
    repository: (folder) => check(`git+${pathToFileURL(resolve("."))}`, folder),
    overrides: (folder) => checkOverrides(tarball, folder),
    versions: (folder) => checkOverridesByVersion(tarball, folder),
    alias: (folder) => checkBundlerAlias(tarball, folder),
  };
  if (parseInt(run("npm", ["--version"])) < 11) {
    delete checks.versions;
    console.log("versions: skipped, as it needs npm 11");
  }
  for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(checks)) {
    await inTemporaryFolder(checks[name]);
    console.log(`${name}: the package works`);
  }
});
