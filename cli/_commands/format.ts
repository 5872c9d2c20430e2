import type { XmlEvent } from "../../core/events.ts";
import { serializeEvents, type WritableEvent } from "../../entries/sax.ts";
import { scan } from "../../entries/scanner.ts";
import { transcoders } from "../../entries/transcode.ts";
import { CallError, type Command } from "../_command.ts";
import { knownEncoding } from "../_flags.ts";

export const format: Command = {
  summary: "Write the document again, indented or in another encoding",
  operands: "FILE",
  example: "--indent 2 --to UTF-16 settings.xml",
  flags: {
    indent: { type: "string", value: "N", help: "lay out element content with N spaces a level" },
    to: { type: "string", value: "ENCODING", help: "write this encoding in place of UTF-8" },
  },
  async run(job, [file]) {
    const { indent = "0", to } = job.flags;
    if (!/^\d\d?$/.test(indent)) throw new CallError(`--indent takes a number from 0 to 99, not "${indent}"`);
    const encoding = knownEncoding("--to", to);
    // This throws for an encoding that can only be read, which is a bad call and not a bad document.
    if (encoding !== undefined) transcoders.create(encoding).encode("<");
    await job.read(file, async (source, options) => {
      // An undeclared prefix that --lenient let pass has no URI to declare, so it stays as it was.
      const layout = { indent: Number(indent), encoding, namespaces: !options.lenient };
      const output = serializeEvents(withLineEnds(scan(source, options)), layout);
      for await (const bytes of output) await job.terminal.write(bytes);
    });
  },
};

/** White space outside the root is no event, so this puts each part there on a line of its own again. */
async function* withLineEnds(events: AsyncIterable<XmlEvent>): AsyncGenerator<WritableEvent> {
  let depth = 0;
  for await (const event of events) {
    const { type } = event;
    if (depth === 0 && type !== "startDocument" && type !== "xmlDecl") yield { type: "text", value: "\n" };
    if (type === "startElement" || type === "startDoctype") depth++;
    else if (type === "endElement" || type === "endDoctype") depth--;
    yield event;
  }
}
