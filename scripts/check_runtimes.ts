/** Runs the same checks in each runtime that is named: by default Deno, Node, Bun and workerd; on request `chromium`. */
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { runInChromium } from "./_chromium.ts";
import { inTemporaryFolder, run } from "./_shell.ts";
import runChecks, { type Report } from "./runtime_checks/checks.ts";

const CHECKS = new URL("runtime_checks/checks.ts", import.meta.url);
const PRINT = "console.log(JSON.stringify(await runChecks()))";
const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (
  modules = [(name = "main.mjs", esModule = embed "main.mjs"), (name = "checks.mjs", esModule = embed "checks.mjs")],
  compatibilityDate = "2025-01-01",
))]);`;

const tool = (name: string): string => resolve("node_modules/.bin", name);

/** Bundles the checks, and has `command` run `main`, which prints their report. */
function runBundled(main: string, command: string, ...args: string[]): Promise<Report> {
  return inTemporaryFolder((folder) => {
    run(
      tool("esbuild"),
      [fileURLToPath(CHECKS), "--bundle", "--format=esm", "--target=es2022", "--outfile=checks.mjs"],
      folder,
    );
    writeFileSync(join(folder, "main.mjs"), `import runChecks from "./checks.mjs";\n${main}`);
    writeFileSync(join(folder, "config.capnp"), WORKERD_CONFIG);
    return JSON.parse(run(command, args, folder));
  });
}

const RUNTIMES: Record<string, () => Promise<Report>> = {
  deno: runChecks,
  node: () => runBundled(PRINT, "node", "main.mjs"),
  bun: () => runBundled(PRINT, tool("bun"), "main.mjs"),
  workerd: () => runBundled(`export default { async test() { ${PRINT} } }`, tool("workerd"), "test", "config.capnp"),
  chromium: () => runInChromium(CHECKS),
};

for (const name of Deno.args.length > 0 ? Deno.args : ["deno", "node", "bun", "workerd"]) {
  if (!Object.hasOwn(RUNTIMES, name)) throw new Error(`"${name}" is not one of ${Object.keys(RUNTIMES).join(", ")}`);
  const { passed, failures } = await RUNTIMES[name]();
  for (const failure of failures) console.log(`${name}: ${failure}`);
  console.log(`${name}: ${passed} of ${passed + failures.length} checks hold`);
  if (failures.length > 0) Deno.exitCode = 1;
}
