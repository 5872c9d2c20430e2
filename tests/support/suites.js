/** The test suites that live outside the project, found through the environment. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { xmlconfCases } from "./xmlconf.js";

/**
 * Registers a test that needs the suite in the folder that `variable` names, and is skipped without it.
 * `run` gets the entries of the suite's `xmlconf.xml` or `index.json`, each with its document's `url` and `bytes`.
 */
export function suiteTest(variable, name, run) {
  const folder = Deno.env.get(variable);
  Deno.test({ name: `${name} (needs ${variable})`, ignore: !folder, fn: () => run(loadSuite(folder)) });
}

export function loadSuite(folder) {
  const root = pathToFileURL(resolve(folder) + "/");
  const entries = existsSync(new URL("xmlconf.xml", root))
    ? xmlconfCases(root)
    : JSON.parse(Deno.readTextFileSync(new URL("index.json", root)));
  return entries.map((entry) => {
    const url = new URL(entry.file, root);
    return { ...entry, root, url, bytes: Deno.readFileSync(url) };
  });
}

/** A `resolve` option that reads local files. */
export const readLocalFile = ({ url }) => Deno.readFileSync(new URL(url));
