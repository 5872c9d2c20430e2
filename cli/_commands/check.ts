import { scan } from "../../entries/scanner.ts";
import type { Command } from "../_command.ts";
import type { Job } from "../_job.ts";
import { formatSize } from "../_terminal.ts";

export const check: Command = {
  summary: "Report each document's errors, or its counts",
  operands: "FILE...",
  example: "--validate book.xml",
  flags: {},
  async run(job, files) {
    for (const file of files) await checkFile(job, file);
  },
};

async function checkFile(job: Job, file: string): Promise<void> {
  const began = performance.now();
  const found = { root: "", encoding: "", elements: 0, attributes: 0 };
  const { bytes, errors, warnings } = await job.read(file, async (source, options) => {
    for await (const batch of scan(source, options).batches()) {
      for (const event of batch) {
        if (event.type === "startElement") {
          if (found.elements++ === 0) found.root = event.name;
          found.attributes += event.attributes.length;
        } else if (event.type === "startDocument") found.encoding = event.encoding!;
      }
    }
  });
  if (errors > 0) return;
  const facts = [
    job.flags.validate ? "valid" : "well-formed",
    `root <${found.root}>`,
    count(found.elements, "element"),
    count(found.attributes, "attribute"),
    ...warnings > 0 ? [count(warnings, "warning")] : [],
    `${formatSize(bytes)} of ${found.encoding} in ${Math.round(performance.now() - began)} ms`,
  ];
  job.terminal.print(`${file}: ${facts.join(", ")}`);
  await job.terminal.flush();
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
