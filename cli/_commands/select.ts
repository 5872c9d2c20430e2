import { serialize } from "../../entries/dom.ts";
import { compilePath } from "../../select/_compiler.ts";
import { extract, select as selectElements } from "../../entries/select.ts";
import type { Command } from "../_command.ts";
import { PREFIX_FLAG, prefixesOf } from "../_flags.ts";

export const select: Command = {
  summary: "Print each match of a path as XML",
  operands: "PATH FILE",
  example: `"item/enclosure[@type='audio/mpeg']" feed.xml`,
  flags: { text: { type: "boolean", help: "print only the text of each match" }, prefix: PREFIX_FLAG },
  async run(job, [path, file]) {
    const { terminal, flags } = job;
    const prefixes = prefixesOf(flags);
    // A wrong path is a bad call, and is refused before the input is opened.
    compilePath(path, "pattern", {});
    await job.read(file, async (source, options) => {
      if (flags.text) {
        await terminal.printAll(extract(source, path, { text: "." }, { ...options, prefixes }), ({ text }) => text!);
      } else {
        const matches = selectElements(source, path, { ...options, prefixes });
        await terminal.printAll(matches, (match) => serialize(match, { namespaces: !options.lenient }));
      }
    });
  },
};
