/**
 * The speed benchmark: `npm run bench -- [--chart FILE.svg] [FILE...]`, and `bench:node` and `bench:bun` likewise.
 * All of it runs in one process, so documents, options and consumers are mixed as they are on a server.
 */
import { compareObjects } from "./_objects.ts";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import process from "node:process";
import { parseArgs } from "node:util";
import { barChart } from "./_chart.ts";
import { raceEncodings } from "./_encodings.ts";
import { benchmarkFiles } from "./_files.ts";
import { raceReaders } from "./_readers.ts";
import { raceSmallDocuments } from "./_small.ts";
import { compareTrees } from "./_trees.ts";
import { raceValidation } from "./_validation.ts";

const { values, positionals } = parseArgs({ options: { chart: { type: "string" } }, allowPositionals: true });
const files = await benchmarkFiles(positionals);
const runtime = ["deno", "bun", "node"].find((name) => process.versions[name])!;
console.log(`${runtime} ${process.versions[runtime]}, ${cpus().length} cores of ${cpus()[0].model}\n`);

await raceSmallDocuments();
await raceValidation(files);
await raceEncodings();
const speeds = await raceReaders(files);
await compareTrees(files);
await compareObjects(files);
if (values.chart) writeFileSync(values.chart, await barChart("MB/s, geometric mean over the benchmark files", speeds));
