/**
 * The report of the public declarations, `tests/project/api.txt`: the names that each entry exports, then every declaration
 * that a user can meet, with its signatures and members. A test compares it with the source. To renew it:
 *
 *     npm run api:report
 */
import { fail } from "node:assert";
import { writeFileSync } from "node:fs";
import { declarationsOf, importedPath, withoutComments } from "./_declarations.ts";
import { ENTRIES } from "./_entries.ts";

export const REPORT: URL = new URL("../tests/project/api.txt", import.meta.url);

/** A name at the top of a file. Overloads, or a type and a value of one name, are one declaration. */
interface Declaration {
  readonly path: string;
  readonly name: string;
  text: string;
}

interface Module {
  readonly own: Map<string, Declaration>;
  /** The file and the name there that each imported name stands for. */
  readonly imports: Map<string, [path: string, name: string]>;
  /** Likewise for exported names; those that the file declares itself lead to it. */
  readonly exports: Map<string, [path: string, name: string]>;
  /** The files of `export *`. */
  readonly stars: string[];
}

const DECLARATION =
  /^(export )?(?:declare )?(?:abstract )?(?:class|interface|type|function|const|let|enum|namespace) (\w+)/;
const LIST = /^(import|export) (?:type )?(?:\*|\{(.*)\})(?: from "(.*)")?;/;

/** `tsc` starts each statement on a line of its own, and indents the rest, but for closing brackets. */
function parseModule(path: string, text: string): Module {
  const module: Module = { own: new Map(), imports: new Map(), exports: new Map(), stars: [] };
  for (const statement of text.split(/^(?=[a-z])/m)) {
    const [, exported, name] = DECLARATION.exec(statement) ?? [];
    if (name) {
      if (!module.own.has(name)) module.own.set(name, { path, name, text: "" });
      module.own.get(name)!.text += statement.replace(/^(export )?(declare )?/, "").replace(/^ *#private;\n/m, "");
      if (exported) module.exports.set(name, [path, name]);
      continue;
    }
    // This only repeats the other exports.
    if (statement.startsWith("export * as default ")) continue;
    const [, keyword, list, specifier] = LIST.exec(statement) ?? [];
    if (!keyword) throw new Error(`${path}: cannot read the statement ${statement}`);
    const source = specifier ? importedPath(path, specifier) : path;
    if (list === undefined) module.stars.push(source);
    for (const [, original, alias] of list?.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g) ?? []) {
      module[keyword === "import" ? "imports" : "exports"].set(alias ?? original, [source, original]);
    }
  }
  return module;
}

/** The names that each subpath exports, and the text of the report. */
export async function describeApi(): Promise<{ names: Record<string, string[]>; report: string }> {
  const files = await declarationsOf(Object.values(ENTRIES));
  const modules = new Map([...files].map(([path, text]) => [path, parseModule(path, withoutComments(text))]));

  const exportsOf = (path: string): Module["exports"] => {
    const { stars, exports } = modules.get(path)!;
    return new Map([...stars.flatMap((star) => [...exportsOf(star)]), ...exports]);
  };
  const findExport = (path: string, name: string): Declaration | undefined => {
    const [source, original] = exportsOf(path).get(name) ??
      fail(`${path} has no public ${name}, but a declaration needs it`);
    return source === path ? find(path, original) : findExport(source, original);
  };
  const find = (path: string, name: string): Declaration | undefined => {
    const { own, imports } = modules.get(path)!;
    return own.get(name) ?? (imports.has(name) ? findExport(...imports.get(name)!) : undefined);
  };

  const names = Object.fromEntries(
    Object.entries(ENTRIES).map(([key, path]) => [key, [...exportsOf(path).keys()].sort()]),
  );
  const met = new Set(
    Object.entries(names).flatMap(([key, list]) => list.map((name) => findExport(ENTRIES[key], name)!)),
  );
  for (const { path, text } of met) {
    // The words that can name a declaration: not strings, nor the names of members and parameters.
    for (const word of text.replace(/"[^"]*"/g, "").match(/(?<!\.)\b\w+\b(?!\??[:(])/g)!) {
      const declaration = find(path, word);
      if (declaration) met.add(declaration);
    }
  }

  const key = ({ name, text }: Declaration): string => `${name} ${text}`;
  const sections = [
    "// The public declarations, written by `npm run api:report`.\n",
    ...Object.entries(names).map(([subpath, list]) =>
      `entry "${subpath}"\n${list.map((name) => `    ${name}\n`).join("")}`
    ),
    ...[...met].sort((a, b) => key(a) < key(b) ? -1 : 1).map(({ text }) => text),
  ];
  return { names, report: sections.join("\n") };
}

if (import.meta.main) writeFileSync(REPORT, (await describeApi()).report);
