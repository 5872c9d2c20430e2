import { assertEquals } from "@std/assert";
import { execute, inProject } from "../cli/_support.js";

/** What an example prints. It gets no permissions. */
export async function output(example, input) {
  const { code, out, err } = await execute([Deno.execPath(), "run", inProject(`examples/${example}.ts`)], { input });
  assertEquals([code, err], [0, ""]);
  return out;
}
