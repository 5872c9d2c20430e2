/** The library's type declarations, as `tsc` writes them. */
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { inTemporaryFolder, run } from "./_shell.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Finds the relative specifiers in a declaration file, and captures each without its `.ts`. */
export const SPECIFIER = /(?<=(?:from |import\()")(\.[^"]*)\.ts(?=")/g;

/**
 * The declarations of `roots` and of all that those import, by the path of the source file. Members marked `@internal` are
 * left out.
 */
export function declarationsOf(roots: readonly string[]): Promise<Map<string, string>> {
  return inTemporaryFolder((folder) => {
    const emit = ["--declaration", "--emitDeclarationOnly", "--rootDir", ".", "--outDir", folder];
    // `deno check` is the judge of types: tsc lacks Deno's globals.
    const language = ["--ignoreConfig", "--noCheck", "--strict", "--target", "esnext", "--module", "preserve"];
    run(join(ROOT, "node_modules/.bin/tsc"), [...emit, ...language, ...roots], ROOT);

    const files = new Map(roots.map((path) => [path, ""]));
    for (const path of files.keys()) {
      const text = withoutInternals(readFileSync(join(folder, path.replace(/\.ts$/, ".d.ts")), "utf8"));
      files.set(path, text);
      for (const [specifier] of text.matchAll(SPECIFIER)) {
        if (!files.has(importedPath(path, specifier))) files.set(importedPath(path, specifier), "");
      }
    }
    return files;
  });
}

/** An indented comment and the member after it, whose further lines are indented more or close a bracket. */
const MEMBER = /^( +)(\/\*\*(?:[^*]|\*(?!\/))*\*\/)\n.*\n(?:\1[ })\]].*\n)*/gm;

/**
 * Drops the members marked `@internal`, and the imports that only they used. `tsc --stripInternal` would also drop the classes
 * that are marked so, which public ones extend.
 */
function withoutInternals(declarations: string): string {
  const text = declarations.replace(MEMBER, (member, _, comment) => comment.includes("@internal") ? "" : member)
    .replace(/\/\*\* @internal \*\/\s| @internal\b/g, "");
  const words = new Set(withoutComments(text).replace(/^import .*/gm, "").match(/\w+/g));
  return text.replace(/^import (?:type )?\{(.*)\} from .*\n/gm, (line, list: string) => {
    const used = list.split(",").filter((item) => words.has(item.trim().split(" ").at(-1)!));
    return used.length > 0 ? line.replace(list, used.join(",")) : "";
  });
}

export function withoutComments(declarations: string): string {
  return declarations.replace(/^ *\/\*[^]*?\*\/\s*?\n/gm, "");
}

export function importedPath(importer: string, specifier: string): string {
  return posix.join(posix.dirname(importer), specifier);
}
