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
  async run(job, { files }) {
    const { schema: more = [], root: roots, numbers } = job.flags;
    const schema = await job.compile([...files, ...more]);
    if (schema) job.terminal.print(generateTypes(schema, { roots, numbers }).trimEnd());
  },
};
