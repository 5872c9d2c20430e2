/** The programs that `check_package.ts` runs against the installed package. */
import { ENTRIES } from "./_entries.ts";

export const FEED = '<rss><channel><item><title>Sap</title><enclosure url="sap.mp3"/></item></channel></rss>';

const SPECIFIERS = Object.keys(ENTRIES).map((subpath) => `@xylem/xml${subpath.slice(1)}`);

/** TypeScript, for a `.mts` or a `.cts` file. */
export const TYPED = `import { createReadStream } from "node:fs";
import { extract, parseDocument, scan, serialize, XmlError, XmlWriter, parseSax, type XmlErrorCode } from "@xylem/xml";
${SPECIFIERS.map((specifier, i) => `import * as part${i} from "${specifier}";`).join("\n")}

async function main() {
  const parts = [${SPECIFIERS.map((_, i) => `part${i}`)}];
  if (parts.some((part) => part.XmlError !== XmlError)) throw new Error("A subpath has no XmlError, or another");

  for await (const event of scan(createReadStream("feed.xml"))) {
    // @ts-expect-error: only some events have a name.
    event.name;
    if (event.type === "startElement" && event.name === "enclosure") console.log(event.getAttribute("url"));
  }
  for await (const item of extract(new Response('${FEED}'), "item", { title: "title", tags: ["category"] })) {
    // @ts-expect-error: the field may be missing.
    const title: string = item.title;
    console.log(title, item.tags.length);
  }
  const title = (await parseDocument('${FEED}')).querySelector("title")!;
  console.log(serialize(title));
  // @ts-expect-error: internal members have no declaration.
  title._parent;
  await parseSax("<a/>", new XmlWriter(new WritableStream<Uint8Array>()));
  // @ts-expect-error: the codes are a union.
  const code: XmlErrorCode = "no-such-code";
}
main();
`;

export const TYPED_OUTPUT = "sap.mp3\nSap 0\n<title>Sap</title>\n";

/** The files that the first release named in its package.json, which programs may load by path. */
const RELEASED_FILES = {
  "mod.js": "extract",
  "dtd.js": "parseDtd",
  "scanner/mod.js": "scan",
  "sax/mod.js": "parseSax",
  "dom/mod.js": "parseDocument",
  "transcode/mod.js": "transcoders",
  "select/mod.js": "select",
  "cli/mod.js": "run",
};

/** An ES module that uses both forms of the package at once. */
export const MIXED = `import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import * as imported from "@xylem/xml";

const require = createRequire(import.meta.url);
const required = require("@xylem/xml");
assert.notEqual(required.XmlError, imported.XmlError);

for (const specifier of ${JSON.stringify(SPECIFIERS)}) {
  const forms = [await import(specifier), require(specifier)];
  assert.deepEqual(...forms.map((form) => Object.keys(form).sort()), specifier);
  for (const [name, value] of forms.flatMap(Object.entries)) {
    if (/^class\\b/.test(String(typeof value === "function" && value))) assert.equal(value.name, name);
  }
}

for (const [one, other] of [[imported, required], [required, imported]]) {
  assert.throws(() => one.parseDocumentSync("<a>"), (error) => error instanceof other.XmlError);
  const dtd = await one.parseDtd("<!ELEMENT a EMPTY>");
  await assert.rejects(other.validate("<b/>", { dtd }), { code: "invalid-option", message: /parseDtd/ });
}

const XSD = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>';
for (const [{ compileSchema }, other] of [[await import("@xylem/xml/schema"), required], [require("@xylem/xml/schema"), imported]]) {
  const schema = await compileSchema(XSD);
  assert.deepEqual(await other.validate("<a>1</a>", { schema }), []);
  const [error] = await other.validate("<a>one</a>", { schema });
  assert.ok(error instanceof other.XmlError);
  assert.match(error.message, /"one" is not/);
}

// A dependency that requires /xmldom can take the nodes of a program that imports it.
const [outer, inner] = [await import("@xylem/xml/xmldom"), require("@xylem/xml/xmldom")]
  .map(({ DOMParser }) => new DOMParser().parseFromString("<a>text</a>"));
outer.documentElement.appendChild(outer.importNode(inner.documentElement, true));
outer.documentElement.appendChild(inner.documentElement);
assert.equal(String(outer), "<a>text<a>text</a><a>text</a></a>");

for (const [file, name] of Object.entries(${JSON.stringify(RELEASED_FILES)})) {
  const path = "./node_modules/@xylem/xml/dist/" + file;
  assert.ok((await import(path))[name], path);
  assert.ok(existsSync(path.replace(/js$/, "d.ts")), path);
}

// A stack trace leads to the source.
assert.throws(() => imported.parseDocumentSync("<a/>", { dialect: "x" }), ({ stack }) => /dom.build.\\w+\\.ts:/.test(stack));
`;
