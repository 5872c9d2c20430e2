/** Runs one test. */
import { compileCondition } from "./conditions.ts";
import { Context } from "./context.ts";
import { Failure, type Instruction, readInstructions, required } from "./instruction.ts";
import { compileRoutine } from "./statements.ts";
import { createSubject, obstacle } from "./subject.ts";

export interface Verdict {
  readonly outcome: "passed" | "failed" | "skipped";
  readonly reason?: string;
}

/** The verdict of the test in `source`, whose documents are in the folder `files`. */
export function judge(source: Uint8Array | string, files: URL): Verdict {
  try {
    const reason = runOrSkip(readInstructions(source), files);
    return reason ? { outcome: "skipped", reason } : { outcome: "passed" };
  } catch (error) {
    return { outcome: "failed", reason: error instanceof Failure ? error.message : String(error) };
  }
}

/** Returns the reason for a skip, and throws on a failure. */
function runOrSkip(test: Instruction, files: URL): string | undefined {
  if (test.name !== "test") throw new Failure(`<${test.name}> is not a test`);
  const instructions = test.children.filter(({ name }) => name !== "metadata");
  const isSetting = ({ name }: Instruction): boolean => name === "implementationAttribute";
  const isFeature = ({ name, attributes }: Instruction): boolean => name === "hasFeature" && !attributes.var;
  const routine = compileRoutine(instructions.filter((it) => !isSetting(it) && !isFeature(it)));

  const settings = Object.fromEntries(
    instructions.filter(isSetting).map((it) => [required(it, "name"), required(it, "value") === "true"]),
  );
  const reason = obstacle(settings);
  if (reason) return reason;
  const context = new Context(createSubject(settings, files));
  const missing = instructions.filter(isFeature).find((it) => !compileCondition(it)(context));
  if (missing) return `needs the feature ${missing.attributes.feature}`;

  routine(context);
  if (context.handlerFailure) throw context.handlerFailure;
}
