/**
 * The speed of this tree as a share of that of an earlier commit, which git unpacks into a temporary folder.
 *
 *     deno run -A --v8-flags=--expose-gc bench/release.ts COMMIT [FILE...]
 */
import { pathToFileURL } from "node:url";
import * as current from "../mod.ts";
import { inTemporaryFolder, run } from "../scripts/_shell.ts";
import { benchmarkFiles } from "./_files.ts";
import { race } from "./_race.ts";
import { Results } from "./_table.ts";

type Jobs = typeof import("./_jobs.ts");

const [commit, ...paths] = Deno.args;
if (!commit) throw new Error("Name the commit to compare with");
const files = await benchmarkFiles(paths);

await inTemporaryFolder(async (folder) => {
  run("git", ["archive", "--output", `${folder}/tree.tar`, commit]);
  run("tar", ["-xf", "tree.tar"], folder);
  const earlier: typeof current = await import(pathToFileURL(`${folder}/mod.ts`).href);
  // Each side gets a copy of the consumers, which would otherwise see two shapes of every event.
  const [ours, theirs]: Jobs[] = [
    await import("./_jobs.ts"),
    await import(import.meta.resolve("./_jobs.ts") + "?copy"),
  ];
  const results = new Results();
  for (const { bytes } of files) {
    const [now, before] = [ours.jobsOf(current, bytes), theirs.jobsOf(earlier, bytes)];
    for (const job in now) {
      const times = await race({ now: now[job], before: before[job] }, 15, { collect: job === "parseDocumentSync" });
      results.add(job, times.before / times.now);
    }
  }
  results.print(`beside ${commit}`, files.map(({ name }) => name));
});
