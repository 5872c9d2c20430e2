/** Finds and runs the Core tests in a checkout of the suite. */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { readInstructions, required } from "./instruction.ts";
import { judge, OUTCOMES, type Verdict } from "./verdict.ts";

const FOLDERS = ["level1/core/", "level2/core/", "level3/core/"];

/** The tests in the checkout `directory`, from the suite's own lists. */
export function listTests(directory: string): { path: string; run(): Verdict }[] {
  const root = pathToFileURL(resolve(directory, "tests") + "/");
  return FOLDERS.flatMap((folder) => {
    const { children } = readInstructions(Deno.readFileSync(new URL(`${folder}alltests.xml`, root)));
    return children.filter(({ name }) => name === "suite.member").map((member) => {
      const path = folder + required(member, "href");
      const url = new URL(path, root);
      return { path, run: () => judge(Deno.readFileSync(url), new URL("files/", url)) };
    });
  });
}

/** The counts in one line, such as `2 passed, 0 unasserted, 0 unsupported, 1 failed, 0 skipped`. */
export function summarize(verdicts: readonly Verdict[]): string {
  return OUTCOMES.map((outcome) => `${verdicts.filter((it) => it.outcome === outcome).length} ${outcome}`).join(", ");
}
