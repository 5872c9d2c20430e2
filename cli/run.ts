import { parseArgs } from "node:util";
import { CallError, type Command, type Flags } from "./_command.ts";
import { COMMANDS } from "./_commands/mod.ts";
import { COMMON_FLAGS } from "./_flags.ts";
import { commandHelp, overview } from "./_help.ts";
import { Job } from "./_job.ts";
import { ClosedPipe, Terminal } from "./_terminal.ts";

/**
 * Runs the `xylem` command on the process's standard streams, and gives its exit status: 0, 1 for a bad document, or
 * 2 for a bad call. Problems are printed, never thrown.
 *
 * @example
 * ```ts
 * import { run } from "@xylem/xml/cli";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await run(["check", "no-such-file.xml"]), 2);
 * ```
 */
export async function run(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  let job: Job | undefined;
  try {
    const [name, ...rest] = args;
    if (name === undefined) {
      terminal.warn(overview());
      return 2;
    }
    if (["--help", "-h", "help"].includes(name)) {
      terminal.print(rest.length > 0 ? commandHelp(rest[0], commandNamed(rest[0])) : overview());
    } else {
      const command = commandNamed(name);
      const { flags, operands } = parse(name, command, rest);
      if (flags.help) terminal.print(commandHelp(name, command));
      else await command.run(job = new Job(flags, terminal), operands);
    }
    await terminal.flush();
    return job?.status ?? 0;
  } catch (error) {
    if (error instanceof ClosedPipe) return job?.status ?? 0;
    terminal.warn(`xylem: ${error instanceof Error ? error.message : error}`);
    return 2;
  } finally {
    await terminal.close();
  }
}

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  throw new CallError(`"${name}" is not a command; start with one of ${Object.keys(COMMANDS).join(", ")}, or --help`);
}

function parse(name: string, command: Command, args: string[]): { flags: Flags; operands: string[] } {
  const options = { ...command.flags, ...COMMON_FLAGS };
  const wrong = (problem: string): CallError => new CallError(`${problem}; see xylem ${name} --help`);
  // Not strict, as the platform's own complaints run over several lines and differ between runtimes.
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name: flag, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, flag)) throw wrong(`${name} has no option ${rawName}`);
    if (options[flag].type === "boolean") {
      if (value !== undefined) throw wrong(`${rawName} takes no value`);
    } else if (!value || (!inlineValue && value.startsWith("--"))) throw wrong(`${rawName} needs a value`);
  }
  const words = command.operands.split(" ");
  const repeats = command.operands.includes("...");
  if (!values.help && (positionals.length < words.length || (positionals.length > words.length && !repeats))) {
    throw wrong(
      `${name} takes ${command.operands}${positionals.length < words.length ? " (- is standard input)" : ""}`,
    );
  }
  return { flags: values as Flags, operands: positionals };
}
