import { generateTypes } from "../../entries/schema.ts";
import type { Command } from "../_command.ts";
import { NUMBERS_FLAG } from "../_flags.ts";

export const types: Command = {
  summary: "Print TypeScript declarations for the objects of an XML Schema",
  notes: "Several files make up one schema.",
  operands: "FILE.xsd...",
  example: "UBL-Invoice-2.1.xsd -o invoice.ts",
  flags: {
    root: { type: "string", multiple: true, value: "NAME", help: "declare only what this root element can hold" },
    numbers: NUMBERS_FLAG,
  },
  filesFlag: "schema",
  async run(job, { files }) {
    const { root: roots, numbers } = job.flags;
    const schema = await job.compile(files);
    if (schema) job.terminal.print(generateTypes(schema, { roots, numbers }).trimEnd());
  },
};
