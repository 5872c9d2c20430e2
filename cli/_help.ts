import type { Command } from "./_command.ts";
import { COMMANDS } from "./_commands/mod.ts";
import { COMMON_FLAGS } from "./_flags.ts";

const INPUT = "FILE is a path, an http(s) URL, or - for standard input.";

export function overview(): string {
  return `Usage: xylem COMMAND [OPTIONS] ARGUMENTS

${table(Object.entries(COMMANDS).map(([name, { operands, summary }]) => [`${name} ${operands}`, summary]))}

${INPUT}
Exit status: 0, 1 for a bad document, 2 for a bad call.
xylem COMMAND --help lists a command's options.`;
}

export function commandHelp(name: string, { operands, summary, example, flags }: Command): string {
  const options = Object.entries({ ...flags, ...COMMON_FLAGS });
  return `Usage: xylem ${name} [OPTIONS] ${operands}

${summary}.
${INPUT}

${table(options.map(([flag, { value = "", help }]) => [`--${flag} ${value}`, help]))}

Example: xylem ${name} ${example}`;
}

function table(rows: readonly [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
