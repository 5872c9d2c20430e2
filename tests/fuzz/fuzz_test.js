import { assert } from "@std/assert";
import { fuzzCase } from "./mutations.js";
import { checkCase, describeCase } from "./properties.js";

Deno.test("damaged documents and DTDs fail cleanly or round-trip, the same in any chunks", async () => {
  const runs = 3000;
  let accepted = 0;
  for (let seed = 0; seed < runs; seed++) {
    const sample = fuzzCase(seed);
    accepted += await checkCase(sample, seed).catch((cause) => {
      throw new Error(`Seed ${seed}: ${describeCase(sample)}`, { cause });
    });
  }
  assert(accepted > runs / 10 && accepted < runs * 0.9, `${accepted} were accepted, so one outcome is hardly tested`);
});
