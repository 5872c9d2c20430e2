/** Errors and warnings, as the command prints them. */
import { isAbsolute, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { XmlError } from "../core/errors.ts";

/** The library's messages name its options; these say what those are here. */
const HINTS: readonly [RegExp, string][] = [
  [/[;,] (or )?lenient /, "--lenient"],
  [/ pass encoding\b/, "--encoding LABEL"],
  [/; limits\.(\w+)/, "--limit $1=N"],
  [/ pass (a resolve option|the option dtd)/, "--dtd FILE names a local copy of a DTD"],
  [/ the option resolve /, "--external reads local files"],
];

/** `file:line:column: message`, and below it the excerpt. `name` is what the user called the document at `url`. */
export function describeError(error: XmlError, name: string, url: string): string {
  const lines = [`${placeOf(error, name, url)}: ${error.reason}`];
  if (error.excerpt && error.excerpt.trim() !== "^") lines.push(error.excerpt.replace(/^/gm, "  "));
  const flags = flagsFor(error);
  if (flags) lines.push(`  On the command line: ${flags}`);
  return lines.join("\n");
}

/** One line, as there may be many. */
export function describeWarning(warning: XmlError, name: string, url: string): string {
  const flags = warning.code === "skipped-entity" ? ` (${flagsFor(warning)})` : "";
  return `${placeOf(warning, name, url)}: warning: ${warning.reason}${flags}`;
}

function flagsFor({ reason }: XmlError): string {
  return HINTS.flatMap(([pattern, flag]) => pattern.exec(reason)?.[0].replace(pattern, flag) ?? []).join("; ");
}

function placeOf({ url, line, column }: XmlError, name: string, documentUrl: string): string {
  const file = url === null || url === documentUrl ? name : pathOf(url);
  return line > 0 ? `${file}:${line}:${column}` : file;
}

function pathOf(url: string): string {
  if (!url.startsWith("file:")) return url;
  const path = fileURLToPath(url);
  const short = relative(".", path);
  return short.startsWith("..") || isAbsolute(short) ? path : short;
}
