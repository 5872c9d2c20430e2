/** The options that several commands share, and their values. */
import { DEFAULT_LIMITS, type Limits } from "../core/limits.ts";
import { transcoders } from "../entries/transcode.ts";
import { CallError, type Flag, type Flags } from "./_command.ts";

export const COMMON_FLAGS: Readonly<Record<string, Flag>> = {
  lenient: { type: "boolean", help: "repair common mistakes, each with a warning" },
  encoding: { type: "string", value: "LABEL", help: "read the input in this encoding" },
  validate: { type: "boolean", help: "validate against the DTD; implies --external" },
  external: { type: "boolean", help: "read external DTDs and entities from local files" },
  dtd: { type: "string", value: "FILE", help: "use this DTD in place of the external subset" },
  limit: { type: "string", multiple: true, value: "NAME=N", help: "change a limit, such as maxDepth=50000" },
  help: { type: "boolean", short: "h", help: "show this help" },
};

export const PREFIX_FLAG: Flag = {
  type: "string",
  multiple: true,
  value: "P=URI",
  help: "match the steps with prefix P by namespace; =URI for steps with none",
};

/** Splits `NAME=VALUE`; `form` is how an error spells that. */
export function pair(text: string, form: string): [string, string] {
  const at = text.indexOf("=");
  if (at < 0) throw new CallError(`expected ${form}, found "${text}"`);
  return [text.slice(0, at), text.slice(at + 1)];
}

export function prefixesOf({ prefix = [] }: Flags): Record<string, string> {
  return Object.fromEntries(prefix.map((text) => pair(text, "--prefix P=URI")));
}

export function limitsOf({ limit = [] }: Flags): Partial<Limits> {
  return Object.fromEntries(limit.map((text) => {
    const [name, value] = pair(text, "--limit NAME=N");
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      throw new CallError(`"${name}" is not a limit; there are ${Object.keys(DEFAULT_LIMITS).join(", ")}`);
    }
    if (!/^(\d+|Infinity)$/.test(value)) throw new CallError(`--limit ${name} takes a whole number or Infinity`);
    return [name, Number(value)];
  }));
}

export function knownEncoding(flag: string, label: string | undefined): string | undefined {
  if (label === undefined || transcoders.has(label)) return label;
  throw new CallError(`${flag}: "${label}" is not a known encoding; try one such as UTF-8, UTF-16 or windows-1252`);
}
