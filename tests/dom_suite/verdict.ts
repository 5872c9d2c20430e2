/** Runs one test. */
import { compileCondition } from "./conditions.ts";
import { Context } from "./context.ts";
import { Failure, type Instruction, readInstructions, required } from "./instruction.ts";
import { compileRoutine } from "./statements.ts";
import { createSubject, obstacle } from "./subject.ts";

/**
 * A test that ends without running an assertion proves little, so it does not count as passed. It is `unsupported` if it
 * asked for an optional feature that the DOM lacks, and `unasserted` otherwise.
 */
export const OUTCOMES = ["passed", "unasserted", "unsupported", "failed", "skipped"] as const;

export interface Verdict {
  readonly outcome: typeof OUTCOMES[number];
  readonly reason?: string;
}

/** The verdict of the test in `source`, whose documents are in the folder `files`. */
export function judge(source: Uint8Array | string, files: URL): Verdict {
  try {
    return run(readInstructions(source), files);
  } catch (error) {
    return { outcome: "failed", reason: error instanceof Failure ? error.message : String(error) };
  }
}

/** Throws on a failure. */
function run(test: Instruction, files: URL): Verdict {
  if (test.name !== "test") throw new Failure(`<${test.name}> is not a test`);
  const instructions = test.children.filter(({ name }) => name !== "metadata");
  const isSetting = ({ name }: Instruction): boolean => name === "implementationAttribute";
  const isFeature = ({ name, attributes }: Instruction): boolean => name === "hasFeature" && !attributes.var;
  const routine = compileRoutine(instructions.filter((it) => !isSetting(it) && !isFeature(it)));

  const settings = Object.fromEntries(
    instructions.filter(isSetting).map((it) => [required(it, "name"), required(it, "value") === "true"]),
  );
  const reason = obstacle(settings);
  if (reason) return { outcome: "skipped", reason };
  const context = new Context(createSubject(settings, files));
  const missing = instructions.filter(isFeature).find((it) => !compileCondition(it)(context));
  if (missing) return { outcome: "skipped", reason: `needs the feature ${missing.attributes.feature}` };

  routine(context);
  if (context.handlerFailure) throw context.handlerFailure;
  const { assertions, lacking } = context.tally;
  if (assertions > 0) return { outcome: "passed" };
  if (lacking) return { outcome: "unsupported", reason: `needs the parameter ${lacking}` };
  return { outcome: "unasserted", reason: "ran no assertion" };
}
