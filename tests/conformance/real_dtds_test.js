/** Large modular DTDs from Debian's docbook-xml and w3c-sgml-lib, found under DTD_DIR, with xmllint as the oracle. */
import { assert, assertEquals } from "@std/assert";
import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { extract, parseDtd, validate } from "../../mod.ts";
import { readLocalFile } from "../support/suites.js";

const folder = Deno.env.get("DTD_DIR");

/** For each DTD: its file, a valid document, and replacements that each make that invalid. */
const VOCABULARIES = {
  "DocBook 4.5": [
    "docbook/schema/dtd/4.5/docbookx.dtd",
    `<article lang="en"><title>Sap &mdash; a primer</title>
    <sect1 id="rise"><title>Rise</title><para>See <xref linkend="fall"/> and <emphasis>this</emphasis>.</para>
    <table><title>Rates</title><tgroup cols="1"><tbody><row><entry>45 m/h</entry></row></tbody></tgroup></table></sect1>
    <sect1 id="fall"><title>Fall</title><orderedlist numeration="arabic"><listitem><para/></listitem></orderedlist></sect1>
    </article>`,
    [["<title>Rise</title>", ""], ['linkend="fall"', 'linkend="x"'], [' cols="1"', ""], ["arabic", "roman"], [
      'id="rise"',
      'id="fall"',
    ]],
  ],
  "XHTML 1.1": [
    "w3c-sgml-lib/schema/dtd/REC-xhtml11-20101123/xhtml11.dtd",
    `<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="en">
    <head><title>Sap</title></head><body><h1>Sap&nbsp;&rarr;</h1><p><img src="a.png" alt="A leaf"/><br/></p>
    <ul><li><ruby><rb>木</rb><rt>ki</rt></ruby></li></ul></body></html>`,
    [["<title>Sap</title>", ""], [' alt="A leaf"', ""], ["<br/>", "<br>x</br>"], ["<ul>", "<ul>text"], [
      "<p>",
      '<p align="left">',
    ]],
  ],
  "SVG 1.1": [
    "w3c-sgml-lib/schema/dtd/REC-SVG11-20110816/svg11.dtd",
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1">
    <defs><linearGradient id="g"><stop offset="0"/></linearGradient></defs><g fill-rule="evenodd"><circle id="c" r="4"/>
    <use xlink:href="#c"/><text>Leaf <tspan>vein</tspan></text></g></svg>`,
    [[' r="4"', ""], ["evenodd", "odd"], ['version="1.1"', 'version="2"'], ["<defs>", "<defs><tspan/>"]],
  ],
  "MathML 3": [
    "w3c-sgml-lib/schema/dtd/REC-MathML3-20101021/mathml3.dtd",
    `<math xmlns="http://www.w3.org/1998/Math/MathML" display="block">
    <mfrac><mrow><mi>&pi;</mi><mo>&InvisibleTimes;</mo><msup><mi>r</mi><mn>4</mn></msup></mrow><mi>&Afr;</mi></mfrac>
    </math>`,
    [["<mn>4</mn>", ""], ["block", "wide"], ["<mi>r</mi>", "<mi><mi/></mi>"], ["&pi;", "&pie;"]],
  ],
};

/** Reads local files, and finds the modules that the DTDs name by a web address in the W3C library's catalog. */
async function catalogResolver(root) {
  const catalog = new URL("w3c-sgml-lib/schema/dtd/catalog.xml", root);
  const entries = await Array.fromAsync(
    extract(Deno.readFileSync(catalog), "public", { id: "@publicId", uri: "@uri" }),
  );
  return ({ url, publicId }) => {
    const entry = entries.find(({ id }) => id === publicId);
    return readLocalFile({ url: entry ? new URL(entry.uri, catalog) : url });
  };
}

for (const [name, [file, content, faults]] of Object.entries(VOCABULARIES)) {
  Deno.test(
    { name: `${name} documents are judged as xmllint judges them (needs DTD_DIR)`, ignore: !folder },
    async () => {
      const root = pathToFileURL(folder + "/");
      const baseUrl = new URL(file, root);
      const resolve = await catalogResolver(root);
      const dtd = await parseDtd(Deno.readFileSync(baseUrl), { baseUrl, resolve, validate: true });
      const doctype = `<!DOCTYPE ${/\w+/.exec(content)[0]} SYSTEM "${baseUrl}">`;
      for (const fault of [null, ...faults]) {
        const input = doctype + (fault ? content.replace(...fault) : content);
        const errors = await validate(input, { resolve });
        assertEquals(errors.length > 0, fault !== null, `${fault}: ${errors[0]}`);
        assertEquals((await validate(input, { dtd })).map(String), errors.map(String));

        const { status, stderr } = spawnSync("xmllint", ["--valid", "--noout", "--nonet", "-"], {
          input,
          encoding: "utf8",
        });
        assertEquals(status !== 0, fault !== null, `xmllint, ${fault}: ${stderr}`);
        const element = /^-:\d+: element (\w+)/m.exec(stderr)?.[1];
        if (element && errors[0].code !== "unknown-id" && errors[0].code !== "duplicate-id") {
          assert(
            errors.some(({ message }) => message.includes(`<${element}>`)),
            `${errors} does not name <${element}>`,
          );
        }
      }
    },
  );
}
