import { compileMatches } from "../../select/_layout.ts";
import { extract as extractRecords, type Shape } from "../../entries/select.ts";
import { CallError, type Command } from "../_command.ts";
import { pair, PREFIX_FLAG, prefixesOf } from "../_flags.ts";

export const extract: Command = {
  summary: "Print one JSON record for each match; FIELD=[PATH] makes a list",
  operands: "PATH FIELD=PATH... FILE",
  example: `item title=title audio=enclosure/@url "tags=[category]" feed.xml`,
  flags: { prefix: PREFIX_FLAG },
  async run(job, [path, ...rest]) {
    const prefixes = prefixesOf(job.flags);
    const shape = shapeOf(rest.slice(0, -1));
    // A wrong path is a bad call, and is refused before the input is opened.
    compileMatches(path, shape, {});
    await job.read(
      rest.at(-1)!,
      (source, options) =>
        job.terminal.printAll(extractRecords(source, path, shape, { ...options, prefixes }), JSON.stringify),
    );
  },
};

function shapeOf(fields: readonly string[]): Shape {
  const shape = new Map<string, Shape[string]>();
  for (const field of fields) {
    const [name, path] = pair(field, "FIELD=PATH");
    if (!/^[^[]+$/.test(name)) throw new CallError(`expected FIELD=PATH or FIELD=[PATH], found "${field}"`);
    if (shape.has(name)) throw new CallError(`the field ${name} is given twice`);
    shape.set(name, path.startsWith("[") && path.endsWith("]") ? [path.slice(1, -1)] : path);
  }
  return Object.fromEntries(shape);
}
