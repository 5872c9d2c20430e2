/**
 * Runs the Core tests of the W3C DOM Test Suite, levels 1 to 3: `npm run conformance:dom -- DIR [NAME...]`.
 * DIR is a checkout of the suite. With names, only the tests whose path contains one of them run.
 * Lists each test that did not pass, with the reason. Exit status: 0, 1 if a test failed, 2 for a bad call.
 */
import { resolve } from "node:path";
import process from "node:process";
import { listTests, summarize } from "./suite.ts";

function refuse(message: string): never {
  console.error(`${message}\nUsage: npm run conformance:dom -- DIR [NAME...]`);
  Deno.exit(2);
}

function testsIn(directory: string): ReturnType<typeof listTests> {
  try {
    // npm runs scripts in the project's folder, and keeps the caller's in INIT_CWD.
    return listTests(resolve(process.env.INIT_CWD ?? ".", directory));
  } catch (error) {
    refuse(`This is not a checkout of the DOM Test Suite: ${error}`);
  }
}

const [directory, ...names] = Deno.args;
if (!directory) refuse("Name the folder with a checkout of github.com/tenderlove/dom-test-suite.");
const tests = testsIn(directory).filter(({ path }) => !names.length || names.some((name) => path.includes(name)));
if (!tests.length) refuse("No test was found.");

const verdicts = tests.map(({ path, run }) => {
  const verdict = run();
  if (verdict.outcome !== "passed") console.log(`${verdict.outcome} ${path}: ${verdict.reason}`);
  return verdict;
});
console.log(summarize(verdicts));
Deno.exitCode = verdicts.some(({ outcome }) => outcome === "failed") ? 1 : 0;
