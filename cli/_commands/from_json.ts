import { stringify, type StringifyOptions } from "../../entries/objects.ts";
import { validateSync } from "../../entries/scanner.ts";
import { transcoders } from "../../entries/transcode.ts";
import { type Command, DocumentError } from "../_command.ts";
import { INDENT_FLAGS, indentOf, pathOptionsOf, PREFIX_FLAG } from "../_flags.ts";
import { reword } from "../_hints.ts";
import { readAll } from "../_input.ts";
import { JsonReader } from "../_json_reader.ts";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export const fromJson: Command = {
  summary: "Write the JSON that the command json prints as XML",
  notes: "A schema gives the order and the namespaces. With --fragment, any number of values may follow each other.",
  operands: "FILE...",
  example: "--schema invoice.xsd --indent 2 invoice.json",
  flags: {
    tree: { type: "boolean", help: "read nodes of name, attributes and children" },
    prefix: { ...PREFIX_FLAG, help: "declare this prefix on the root; =URI for the default namespace" },
    ...INDENT_FLAGS,
  },
  async run(job, { files }) {
    const { terminal, flags } = job;
    const { tree, fragment, encoding, validate } = flags;
    const layout = {
      indent: indentOf(flags),
      prefixes: pathOptionsOf(flags).prefixes,
      fragment,
      declaration: false,
    };
    const { schema, dtd } = await job.given();
    const options: StringifyOptions = { ...layout, form: tree ? "tree" : "object", schema };
    for (const file of files) {
      await job.open(file, async (document) => {
        const reader = new JsonReader(decode(await readAll(document.chunks()), encoding));
        while (!fragment || reader.hasMore()) {
          const value = reader.read();
          if (!fragment && reader.hasMore()) throw reader.error("A second value follows; --fragment reads several");
          const xml = stringify(value as object, options);
          if (validate && (dtd || !schema)) {
            // The places are those in the XML, which the user does not have.
            for (const { reason } of validateSync(xml, { dtd, fragment })) {
              document.fail(new DocumentError(reword(reason).text));
            }
            if (document.errors > 0) return;
          }
          terminal.print(fragment ? xml : DECLARATION + xml);
          if (!fragment) return;
          if (terminal.full) await terminal.flush();
        }
      });
    }
  },
};

/** JSON is UTF-8, but Windows' shells write UTF-16 with a byte-order mark. */
function decode(bytes: Uint8Array, label = "UTF-8"): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) label = "UTF-16LE";
  else if (first === 0xfe && second === 0xff) label = "UTF-16BE";
  try {
    return transcoders.create(label).decode(bytes).text.replace(/^\ufeff/, "");
  } catch {
    throw new DocumentError(`This is not text in ${label}; --encoding LABEL reads another encoding`);
  }
}
