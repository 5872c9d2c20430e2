/** The `xylem` command, for Deno and Node. */
import process from "node:process";
import { run } from "./run.ts";

// Exits at once, as a command that is done early may leave standard input or a download open.
process.exit(await run(process.argv.slice(2)));
