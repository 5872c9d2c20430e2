/** Selects the cases of the W3C XML Conformance Test Suite from its own manifest. */
import { readFileSync } from "node:fs";
import { scanSync } from "../../entries/scanner.ts";

/** The manifest says that these need no external entity, but the error of each is in one. */
const NEED_ENTITIES = /ibm77n1[345]\.xml$/;

/**
 * The cases that apply to a validating processor of XML 1.0, fifth edition, and XML 1.1: all but those of type `error`, which
 * a processor may report or not, and those for earlier editions only. Paths are relative to the folder `root`.
 */
export function xmlconfCases(root) {
  const baseUrl = new URL("xmlconf.xml", root);
  const read = ({ url }) => readFileSync(new URL(url));
  const cases = [];
  // A case's files are relative to the entity that lists it. The manifest's `xml:base` says the same, but is wrong once.
  const bases = [baseUrl];
  for (const event of scanSync(read({ url: baseUrl }), { baseUrl, resolve: read, entityReferences: true })) {
    if (event.type === "startEntity") bases.push(event.url ?? bases.at(-1));
    else if (event.type === "endEntity") bases.pop();
    if (event.type !== "startElement" || event.name !== "TEST") continue;

    const test = Object.fromEntries(event.attributes.map(({ name, value }) => [name, value]));
    if (test.TYPE === "error" || test.EDITION?.split(" ").includes("5") === false) continue;
    const path = (uri) => new URL(uri, bases.at(-1)).href.slice(root.href.length);
    cases.push({
      id: test.ID,
      type: test.TYPE,
      file: path(test.URI),
      namespaces: test.NAMESPACE === "yes",
      entities: NEED_ENTITIES.test(test.URI) ? "both" : test.ENTITIES,
      recommendation: test.RECOMMENDATION,
      ...test.VERSION && { version: test.VERSION },
      ...test.OUTPUT && { output: path(test.OUTPUT) },
    });
  }
  return cases;
}
