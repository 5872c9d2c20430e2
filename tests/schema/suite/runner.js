/** Runs the W3C XML Schema test suite, as its `index.json` lists it. */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileSchemaSync } from "../../../entries/schema.ts";
import { validateSync, XmlError } from "../../../mod.ts";

const readLocal = ({ url }) => url.startsWith("file:") ? Deno.readFileSync(new URL(url)) : null;

/** The error that `run` throws or returns, or `null`. Anything but an `XmlError` is a crash, and never a verdict. */
function problemOf(run) {
  try {
    return run() ?? null;
  } catch (error) {
    return error;
  }
}

/**
 * Gives `{ total, wrong }` for the groups whose id `filter` matches. Each wrong verdict has a `name` (the group's id,
 * followed for an instance by its file's name), its `file`, and what was `found`.
 */
export function runSuite(folder, filter = /(?:)/) {
  const root = pathToFileURL(resolve(folder) + "/");
  const groups = JSON.parse(Deno.readTextFileSync(new URL("index.json", root)));
  const wrong = [];
  let total = 0;
  const judge = (name, file, valid, problem) => {
    total++;
    const crashed = problem !== null && !(problem instanceof XmlError);
    if (!crashed && valid === (problem === null)) return;
    const found = crashed
      ? `crash: ${problem.stack}`
      : problem
      ? `${problem.details.rule}: ${problem.message}`
      : "valid";
    wrong.push({ name, file, found });
  };
  for (const { id, schemas, valid, instances = [] } of groups) {
    if (!filter.test(id)) continue;
    let schema;
    const refusal = problemOf(() => {
      schema = compileSchemaSync(schemas.map((file) => new URL(file, root)), { resolve: readLocal });
    });
    judge(id, schemas[0], valid, refusal);
    for (const { file, valid } of instances) {
      const name = `${id} ${file.split("/").at(-1)}`;
      const baseUrl = new URL(file, root);
      if (schema) {
        const first = () => validateSync(Deno.readFileSync(baseUrl), { schema, baseUrl, resolve: readLocal })[0];
        judge(name, file, valid, problemOf(first));
      } else {
        total++;
        wrong.push({ name, file, found: "the schema was refused" });
      }
    }
  }
  return { total, wrong };
}

/** The names in `wrong.txt`, where each run of names follows a comment with its reason. */
export function listedAsWrong() {
  const lines = Deno.readTextFileSync(new URL("wrong.txt", import.meta.url)).split("\n");
  return new Set(lines.filter((line) => line && !line.startsWith("#")));
}
