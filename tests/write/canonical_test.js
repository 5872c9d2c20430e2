import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { toText } from "@std/streams";
import fc from "fast-check";
import { canonicalize, canonicalizeNode, parseDocumentSync, XmlError } from "../../mod.ts";
import { openSource, rejectsCode, throwsCode } from "../sax/_support.js";
import { cut } from "../support/chunks.js";
import { suiteTest } from "../support/suites.js";
import { hasProgram, runProgram } from "./_programs.js";

const FORMS = {
  canonicalize: (source, options) => toText(canonicalize(source, options)),
  // deno-lint-ignore require-await
  canonicalizeNode: async (source, options) => canonicalizeNode(parseDocumentSync(source, options), options),
};

for (const [name, canonical] of Object.entries(FORMS)) {
  Deno.test(`${name}: what surrounds the root gets a line each, and the DTD is applied and dropped`, async () => {
    const source = '<?xml version="1.0"?><?p   d ?>\n\n<!DOCTYPE a [<!--dtd--><?q?><!ENTITY e "<b/>"><!ENTITY n "">' +
      '<!ATTLIST a d CDATA "1" t NMTOKENS #IMPLIED>]><!--1--><a t=" x  y ">&e;&n;<!--2--></a> <!--3--><?r?>\n';
    for (const entityReferences of [false, true]) {
      assertEquals(await canonical(source, { entityReferences }), '<?p d ?>\n<a d="1" t="x y"><b></b></a>\n<?r?>');
    }
    assertEquals(
      await canonical(source, { comments: true }),
      '<?p d ?>\n<!--1-->\n<a d="1" t="x y"><b></b><!--2--></a>\n<!--3-->\n<?r?>',
    );
  });

  Deno.test(`${name}: text and values have one spelling`, async () => {
    assertEquals(
      await canonical(`<a v='&lt;>&amp;"&apos;&#9;&#10;&#13;\n'>&#13;\r\n"'&#x20AC;<![CDATA[<&>]]></a>`),
      `<a v="&lt;>&amp;&quot;'&#x9;&#xA;&#xD; ">&#xD;\n"'€&lt;&amp;&gt;</a>`,
    );
  });

  Deno.test(`${name}: attributes are ordered by namespace, then by the code points of their names`, async () => {
    assertEquals(
      await canonical('<a a:k="" z:k="" \u{10000}="" \uff21="" b="" xmlns:z="urn:1" xmlns:a="urn:2" xmlns="urn:3"/>'),
      '<a xmlns="urn:3" xmlns:a="urn:2" xmlns:z="urn:1" b="" \uff21="" \u{10000}="" z:k="" a:k=""></a>',
    );
  });

  Deno.test(`${name}: the exclusive form declares a namespace where it is used, or listed`, async () => {
    const source =
      '<p:a xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:q"><b q:k=""><c xmlns=""/></b><p:e xmlns=""/></p:a>';
    assertEquals(
      await canonical(source, { exclusive: true }),
      '<p:a xmlns:p="urn:p"><b xmlns="urn:d" xmlns:q="urn:q" q:k=""><c xmlns=""></c></b><p:e></p:e></p:a>',
    );
    for (const inclusivePrefixes of [["q", "#default", "none"], " q  #default"]) {
      assertEquals(await canonical(source, { exclusive: true, inclusivePrefixes }), await canonical(source));
    }
  });

  Deno.test(`${name}: what has no canonical form is an error`, async () => {
    const doctype = '<!DOCTYPE a SYSTEM "a.dtd">';
    assertEquals(await canonical(doctype + "<a/>"), "<a></a>");
    await rejectsCode("canonical-skipped-entity", () => canonical(doctype + "<a>&e;</a>"));
    await rejectsCode("canonical-skipped-entity", () => canonical(doctype + '<a b="&e;"/>'));
    await rejectsCode("canonical-relative-namespace", () => canonical('<a xmlns="a/b"/>'));
    await rejectsCode("canonical-xml-1.1", () => canonical('<?xml version="1.1"?><a>&#1;</a>'));
    await rejectsCode("canonical-xml-1.1", () => canonical('<?xml version="1.1"?><a xmlns:p="p:"><b xmlns:p=""/></a>'));
    await rejectsCode("invalid-option", async () => await canonical("<a/>", { inclusivePrefixes: 7 }));
  });

  for (const variable of ["CASES_DIR", "MORE_CASES_DIR"]) {
    suiteTest(variable, `${name} gives the forms that xmllint gave`, async (cases) => {
      for (const { file, bytes, canonical: expected, contentType } of cases) {
        if (expected && !contentType) assertEquals(await canonical(bytes, { comments: true }), expected, file);
      }
    });
  }
}

suiteTest("CASES_DIR", "canonicalize takes repaired input, byte by byte", async (cases) => {
  for (const { file, bytes, lenientCanonical } of cases.filter(({ lenientCanonical }) => lenientCanonical)) {
    assertEquals(await FORMS.canonicalize(cut(bytes, 1), { comments: true, lenient: true }), lenientCanonical, file);
  }
});

Deno.test("canonicalize places a skipped entity, and refuses a sequence", async () => {
  const source = '<!DOCTYPE a [<!ENTITY % p SYSTEM "p">\n%p;]><a/>';
  const error = await assertRejects(() => FORMS.canonicalize(source), XmlError, "%p;");
  assertEquals([error.line, error.column], [2, 1]);
  assertThrows(() => canonicalize("<a/>", { fragment: true }), XmlError, "fragment");
  throwsCode("invalid-option", () => canonicalize("<a/>", { namespaces: false }));
});

Deno.test("canonicalize flows, and a cancel or an error reaches the source", async () => {
  const source = openSource("<a><b/>");
  const reader = canonicalize(source.stream).getReader();
  assertEquals(new TextDecoder().decode((await reader.read()).value), "<a><b></b>");
  const waiting = reader.read();
  await reader.cancel();
  assert((await waiting).done && source.cancelled);
  const bad = openSource('<a xmlns="b">');
  await assertRejects(() => FORMS.canonicalize(bad.stream), XmlError);
  assert(bad.cancelled);
});

const needsXmllint = (name, fn) => Deno.test({ name: `${name} (needs xmllint)`, ignore: !hasProgram("xmllint"), fn });

async function compareWithXmllint(source, label) {
  for (const exclusive of [false, true]) {
    const expected = runProgram("xmllint", ["--nonet", exclusive ? "--exc-c14n" : "--c14n", "-"], source);
    for (const [name, canonical] of Object.entries(FORMS)) {
      assert(await canonical(source, { exclusive, comments: true }) === expected, `${name}, ${exclusive}: ${label}`);
    }
  }
}

needsXmllint("both forms are xmllint's for random namespaces", async () => {
  const prefix = fc.constantFrom("", "p", "q");
  const tag = fc.tuple(
    prefix,
    fc.dictionary(prefix, fc.constantFrom("urn:1", "urn:2", "")),
    fc.subarray(["q:a", "p:b", "c"]),
  );
  const nest = (inside, [prefix, declarations, attributes]) => {
    const name = prefix ? prefix + ":e" : "e";
    const declared = Object.entries(declarations).map(([p, uri]) =>
      p ? uri && ` xmlns:${p}="${uri}"` : ` xmlns="${uri}"`
    );
    return `<${name}${attributes.map((name) => ` ${name}="v"`).join("")}${declared.join("")}>${inside}</${name}>`;
  };
  const trees = fc.sample(fc.array(tag, { maxLength: 5 }), { seed: 1, numRuns: 500 }).map((tags) =>
    tags.reduce(nest, "")
  );
  await compareWithXmllint(`<r xmlns:p="urn:1" xmlns:q="urn:3">${trees.join("")}</r>`, "random");
});

const SCHEMAS = Deno.env.get("SCHEMAS_DIR");
Deno.test({
  name: "both forms are xmllint's for real documents (needs xmllint and SCHEMAS_DIR)",
  ignore: !SCHEMAS || !hasProgram("xmllint"),
  async fn() {
    const families = JSON.parse(Deno.readTextFileSync(`${SCHEMAS}/index.json`));
    const files = families.flatMap(({ documents }) => documents.filter(({ valid }) => valid).map(({ file }) => file));
    assert(files.length > 40);
    for (const file of files) await compareWithXmllint(Deno.readFileSync(`${SCHEMAS}/${file}`), file);
  },
});
