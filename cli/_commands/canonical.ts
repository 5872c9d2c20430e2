import { canonicalizeNode } from "../../entries/dom.ts";
import { select } from "../../entries/select.ts";
import { canonicalize } from "../../entries/write.ts";
import type { Command } from "../_command.ts";

export const canonical: Command = {
  summary: "Write Canonical XML 1.0, to hash or compare",
  notes: "With --fragment, each top-level element is written by itself, with a line end after it.",
  operands: "FILE...",
  example: "--exclusive invoice.xml | sha256sum",
  flags: {
    exclusive: { type: "boolean", help: "write Exclusive XML Canonicalization 1.0" },
    comments: { type: "boolean", help: "keep comments, as xmllint --c14n does" },
  },
  async run(job, { files }) {
    const { terminal, flags: { exclusive, comments, fragment } } = job;
    const form = { exclusive, comments };
    await job.read(files, async (source, options) => {
      if (!fragment) return await terminal.writeAll(canonicalize(source, { ...options, ...form }));
      await terminal.printAll(select(source, "/*", options), (root) => canonicalizeNode(root, form));
    });
  },
};
