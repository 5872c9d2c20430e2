/**
 * Objects by schema on the grown bank statement: the speed of `selectObjects` beside that of validating alone, and of
 * `stringify`; then the statement with its entries repeated up to a gigabyte, in a process with a 48 MB heap.
 *
 *     deno run -A bench/typed_objects.ts [megabytes]
 */
import process from "node:process";
import { parseObject, selectObjects, stringify, validate } from "../mod.ts";
import { compileFile, grownDocuments, repeatRecords } from "./_schemas.ts";

const MEGABYTE = 1_000_000;
const HEAP_LIMIT = 48;
const ROUNDS = 11;

const [megabytes = "1000", limited] = Deno.args;
const statement = grownDocuments().find(({ name }) => name.startsWith("camt"))!;
const schema = compileFile(statement.schemaPath);
const source = (size: number) => ReadableStream.from(repeatRecords(statement, size));

async function countEntries(size: number, each?: () => void): Promise<number> {
  let count = 0;
  for await (const entry of selectObjects<{ Amt: object }>(source(size), "Ntry", { schema })) {
    if (entry.Amt && ++count % 1000 === 0) each?.();
  }
  return count;
}

/** The milliseconds of each job's fastest round. */
async function cpuTimes(jobs: Record<string, () => unknown>): Promise<Record<string, number>> {
  const best: Record<string, number> = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const start = process.cpuUsage();
      await job();
      const { user, system } = process.cpuUsage(start);
      best[name] = Math.min(best[name] ?? Infinity, (user + system) / 1000);
    }
  }
  return best;
}

if (limited) {
  let heap = 0;
  const count = await countEntries(
    Number(megabytes) * MEGABYTE,
    () => heap = Math.max(heap, Deno.memoryUsage().heapUsed),
  );
  console.log(`${count} entries from ${megabytes} MB, with at most ${(heap / MEGABYTE).toFixed(0)} MB of heap`);
} else {
  // Streaming comes first: once V8 has seen the objects of a whole document survive, it allocates such objects as old.
  const best = await cpuTimes({
    validate: () => validate(source(1), { schema }),
    selectObjects: () => countEntries(1),
  });
  const document = await parseObject(source(1), { schema });
  const whole = await cpuTimes({
    parseObject: () => parseObject(source(1), { schema }),
    stringify: () => stringify(document, { schema }),
  });
  for (const [name, time] of Object.entries({ ...best, ...whole })) {
    console.log(`${name}: ${time.toFixed(0)} ms of CPU, ${(best.validate / time).toFixed(2)} of validating's speed`);
  }
  const args = ["run", "-A", `--v8-flags=--max-heap-size=${HEAP_LIMIT}`, import.meta.url, megabytes, "limited"];
  const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
  if (!success) throw new Error(`The statement failed under a heap of ${HEAP_LIMIT} MB`);
}
