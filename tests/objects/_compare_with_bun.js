/** Runs in Bun. Takes a JSON list of files on its input, and prints how many were compared and which ones differ. */
import { readFileSync } from "node:fs";
import { parseObjectSync } from "../../entries/objects.ts";

/** `undefined` for a document that is refused. JSON shows the order of keys too. */
function jsonOf(parse) {
  try {
    return JSON.stringify(parse());
  } catch (error) {
    if (error instanceof TypeError) throw error;
  }
}

const result = { compared: 0, differing: [] };
for (const path of JSON.parse(readFileSync(0, "utf8"))) {
  const bytes = readFileSync(path);
  for (const form of ["object", "tree"]) {
    const theirs = jsonOf(() => Bun.XML.parse(bytes, { compact: form === "object" }));
    // Bun knows no namespaces, and so takes names that they forbid.
    const ours = jsonOf(() => parseObjectSync(bytes, { form })) ??
      jsonOf(() => parseObjectSync(bytes, { form, namespaces: false }));
    if (theirs === undefined) continue;
    result.compared++;
    if (ours !== theirs) result.differing.push(`${path} (${form})`);
  }
}
console.log(JSON.stringify(result));
