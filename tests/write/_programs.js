/** Runs the programs that the tests compare with. */
import { Buffer } from "node:buffer";
import { spawnSync } from "node:child_process";

export function hasProgram(name) {
  return !spawnSync(name, ["--version"]).error;
}

/** What the program prints for `input`. Throws if it fails. */
export function runProgram(name, args, input) {
  const { status, stdout, stderr } = spawnSync(name, args, { input: Buffer.from(input ?? ""), maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${name} failed: ${stderr}`.slice(0, 600));
  return stdout.toString();
}
