/** The suite's XML language as plain data. It is read from events, so it does not depend on the DOM under test. */
import { scanSync } from "../../entries/scanner.ts";

/** One element of a test. */
export interface Instruction {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Instruction[];
  text: string;
}

/** A test's own verdict that it failed. */
export class Failure extends Error {}

export function readInstructions(source: Uint8Array | string): Instruction {
  const open: Instruction[] = [{ name: "", attributes: {}, children: [], text: "" }];
  for (const event of scanSync(source)) {
    const current = open[open.length - 1];
    if (event.type === "text") current.text += event.value;
    else if (event.type === "endElement") open.pop();
    else if (event.type === "startElement") {
      const attributes = Object.fromEntries(event.attributes.map(({ name, value }) => [name, value]));
      const instruction = { name: event.name, attributes, children: [], text: "" };
      current.children.push(instruction);
      open.push(instruction);
    }
  }
  return open[0].children[0];
}

export function required(instruction: Instruction, attribute: string): string {
  const value = instruction.attributes[attribute];
  if (value === undefined) throw new Failure(`<${instruction.name}> lacks the attribute ${attribute}`);
  return value;
}

/** The entry of `table` for a word of the language. A word that the runner does not know fails the test. */
export function lookUp<T>(table: Readonly<Record<string, T>>, word: string, what = "instruction"): T {
  if (!Object.hasOwn(table, word)) throw new Failure(`unknown ${what} ${word}`);
  return table[word];
}
