/**
 * Runs the Core tests of the W3C DOM Test Suite, levels 1 to 3: `npm run conformance:dom -- DIR [NAME...]`.
 * DIR is a checkout of the suite. With names, only the tests whose path contains one of them run.
 * Lists each failure and skip with its reason. Exit status: 0, 1 if a test failed, 2 for a bad call.
 */
import { resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { readInstructions, required } from "./instruction.ts";
import { judge } from "./verdict.ts";

const FOLDERS = ["level1/core/", "level2/core/", "level3/core/"];

function refuse(message: string): never {
  console.error(`${message}\nUsage: npm run conformance:dom -- DIR [NAME...]`);
  Deno.exit(2);
}

/** The paths of a folder's tests, from the suite's own list. */
function listTests(root: URL, folder: string): string[] {
  try {
    const { children } = readInstructions(Deno.readFileSync(new URL(`${folder}alltests.xml`, root)));
    return children.filter(({ name }) => name === "suite.member").map((member) => folder + required(member, "href"));
  } catch (error) {
    refuse(`This is not a checkout of the DOM Test Suite: ${error}`);
  }
}

const [directory, ...names] = Deno.args;
if (!directory) refuse("Name the folder with a checkout of github.com/tenderlove/dom-test-suite.");
// npm runs scripts in the project's folder, and keeps the caller's in INIT_CWD.
const root = pathToFileURL(resolve(process.env.INIT_CWD ?? ".", directory, "tests") + "/");
const paths = FOLDERS.flatMap((folder) => listTests(root, folder))
  .filter((path) => !names.length || names.some((name) => path.includes(name)));
if (!paths.length) refuse("No test was found.");

const counts = { passed: 0, failed: 0, skipped: 0 };
for (const path of paths) {
  const url = new URL(path, root);
  const { outcome, reason } = judge(Deno.readFileSync(url), new URL("files/", url));
  counts[outcome]++;
  if (outcome !== "passed") console.log(`${outcome} ${path}: ${reason}`);
}
console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
Deno.exitCode = counts.failed ? 1 : 0;
