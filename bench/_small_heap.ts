/** For the benchmarks that show that memory does not grow with the input. */

export const MEGABYTE = 1_000_000;
const HEAP_LIMIT = 48;

export const showSize = (bytes: number): string => `${(bytes / MEGABYTE).toFixed(0)} MB`;

/** Runs `script` once for each job, with the arguments `megabytes` and the job's name, in a heap of 48 MB. */
export async function runInSmallHeap(script: string, megabytes: string, jobs: readonly string[]): Promise<void> {
  for (const name of jobs) {
    const args = ["run", `--v8-flags=--max-heap-size=${HEAP_LIMIT}`, script, megabytes, name];
    const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
    if (!success) throw new Error(`${name} failed under a heap of ${HEAP_LIMIT} MB`);
  }
}
