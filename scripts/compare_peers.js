/**
 * Counts the right verdicts on well-formedness that `Bun.XML` and libxml2-wasm give for the W3C's cases. Neither is let
 * read an external entity.
 *
 *     XMLCONF_DIR=path/to/xmlconf bun scripts/compare_peers.js
 */
import { readFileSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { XmlDocument } from "libxml2-wasm";
import { xmlconfCases } from "../tests/support/xmlconf.js";

const PEERS = {
  "Bun.XML": (bytes) => globalThis.Bun.XML.parse(bytes),
  "libxml2-wasm": (bytes) => XmlDocument.fromBuffer(bytes).dispose(),
};

const root = pathToFileURL(process.env.XMLCONF_DIR + "/");
const cases = xmlconfCases(root);
for (const [name, parse] of Object.entries(PEERS)) {
  const right = cases.filter(({ file, type }) => {
    const bytes = readFileSync(new URL(file, root));
    try {
      parse(bytes);
      return type !== "not-wf";
    } catch {
      return type === "not-wf";
    }
  });
  console.log(`${name}: ${right.length} of ${cases.length}`);
}
