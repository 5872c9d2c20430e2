/**
 * Validates each grown document with its records repeated up to a gigabyte, in a process with a 48 MB heap.
 *
 *     deno run -A bench/schema_memory.ts [megabytes]
 */
import { validate } from "../mod.ts";
import { compileFile, grownDocuments, repeatRecords } from "./_schemas.ts";

const MEGABYTE = 1_000_000;
const HEAP_LIMIT = 48;

const [megabytes = "1000", only] = Deno.args;
for (const document of grownDocuments()) {
  const { name, schemaPath } = document;
  if (only === undefined) {
    const args = ["run", "-A", `--v8-flags=--max-heap-size=${HEAP_LIMIT}`, import.meta.url, megabytes, name];
    const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
    if (!success) throw new Error(`${name} failed under a heap of ${HEAP_LIMIT} MB`);
  } else if (only === name) {
    let heap = 0;
    const source = async function* (): AsyncGenerator<Uint8Array> {
      for (const chunk of repeatRecords(document, Number(megabytes) * MEGABYTE)) {
        heap = Math.max(heap, Deno.memoryUsage().heapUsed);
        yield chunk;
      }
    };
    const schema = compileFile(schemaPath);
    const start = performance.now();
    const [error] = await validate(source(), { schema });
    if (error) throw error;
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(`${name}: ${megabytes} MB in ${seconds} s, with at most ${(heap / MEGABYTE).toFixed(0)} MB of heap`);
  }
}
