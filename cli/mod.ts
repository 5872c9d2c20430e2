/**
 * The `xylem` command as a function, for Deno, Node and Bun. Importing it does nothing; running it, as in
 * `deno run -A jsr:@xylem/xml/cli`, runs the command.
 *
 * @example
 * ```ts
 * import { run } from "@xylem/xml/cli";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await run(["check", "--help"]), 0);
 * ```
 *
 * @module
 */
export * from "./run.ts";

if (import.meta.main) import("./main.ts");
export { XmlError } from "../entries/_errors.ts";
