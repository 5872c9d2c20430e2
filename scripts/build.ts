/** Builds `dist/`, the JavaScript and type declarations of the npm package. npm runs this as `prepare`. */
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inTemporaryFolder, run } from "./_shell.ts";

const COMMAND = "dist/cli/main.js";

await inTemporaryFolder((folder) => {
  const tarball = join(folder, "package.tgz");
  run(Deno.execPath(), ["pack", "--allow-dirty", "--no-source-maps", "--output", tarball]);
  rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist");
  run("tar", ["-xzf", tarball, "-C", "dist", "--strip-components=1"]);
});
for (const file of ["package.json", "README.md", "LICENSE"]) rmSync(join("dist", file));
writeFileSync(COMMAND, "#!/usr/bin/env node\n" + readFileSync(COMMAND, "utf8"));
chmodSync(COMMAND, 0o755);
