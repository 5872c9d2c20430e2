/**
 * `parseObjectSync` and `stringify` beside fast-xml-parser, and in Bun beside `Bun.XML`, as times as fast.
 *
 *     deno run -A bench/objects.ts [FILE...]
 *     bun bench/objects.ts [FILE...]
 */
import { argv } from "node:process";
import { benchmarkFiles } from "./_files.ts";
import { compareObjects } from "./_objects.ts";

await compareObjects(await benchmarkFiles(argv.slice(2)));
