import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { toArrayBuffer, toText } from "@std/streams";
import { XmlError } from "../../entries/_core.ts";
import { Document, serialize, serializeToStream, XMLSerializer } from "../../entries/dom.ts";
import { parseDtd } from "../../entries/scanner.ts";
import { readLocalFile, suiteTest } from "../support/suites.js";
import { rootOf, SHOP, w3c, web } from "./_support.js";

Deno.test("a document is written as it was read", () => {
  const text = '<?p d?><!--c--><a xmlns:p="urn:p" p:x="&quot;&#10;">&lt;&#13;<![CDATA[<]]><b/></a>';
  assertEquals(serialize(web(text)), text);
  assertEquals(serialize(web(SHOP, { entityReferences: true })), SHOP.replace("Hot &name;", "Hot Tea"));
  assertEquals(serialize(web("<p:a q:b='1'/>", { namespaces: false })), '<p:a q:b="1"/>');
});

Deno.test("a part is written so that it stands alone", () => {
  const item = web(SHOP, { entityReferences: true }).getElementById("a");
  assertEquals(serialize(item), '<item code="a" note="Hot Tea!" size="m">very <b>good</b> Tea</item>');
  const root = rootOf("<r xmlns='urn:d' xmlns:p='urn:p'><a p:x='&lt;'/>&amp;<!--c--></r>");
  assertEquals([...root.childNodes].map((node) => serialize(node)), [
    '<a xmlns="urn:d" xmlns:p="urn:p" p:x="&lt;"/>',
    "&amp;",
    "<!--c-->",
  ]);
  const attribute = root.firstChild.attributes[0];
  assertEquals([serialize(attribute), new XMLSerializer().serializeToString(attribute)], ["&lt;", ""]);
  const fragment = root.ownerDocument.createDocumentFragment();
  fragment.append("t", root.ownerDocument.createElement("x"), root.ownerDocument.createElement("y"));
  assertEquals([serialize(fragment), serialize(web("<!DOCTYPE a SYSTEM 's'><a/>").doctype)], [
    "t<x/><y/>",
    '<!DOCTYPE a SYSTEM "s">',
  ]);
});

Deno.test("created nodes get the declarations that they lack", () => {
  const document = web("<r xmlns='urn:d'/>"), root = document.documentElement;
  root.appendChild(document.createElement("a")).setAttributeNS("urn:x", "x", "1");
  const a = web(serialize(document)).documentElement.firstChild;
  assertEquals([a.namespaceURI, a.getAttributeNS("urn:x", "x")], [null, "1"]);
  const old = w3c("<r/>").createElement("p:a");
  old.setAttribute("xmlns:p", "urn:p");
  assertEquals(serialize(old), '<p:a xmlns:p="urn:p"/>');
});

Deno.test("what would not read back throws", async () => {
  const document = Document.createDocument();
  for (const node of [document, document.createComment("--"), document.createTextNode("\0")]) {
    assertThrows(() => serialize(node), XmlError);
    await assertRejects(() => toText(serializeToStream(node)), XmlError);
  }
  assertThrows(() => serialize("<a/>"), TypeError);
});

Deno.test("the declaration is written when it is needed or asked for", () => {
  assertEquals(serialize(web("<?xml version='1.0' encoding='UTF-8' standalone='no'?><a/>")), "<a/>");
  assertEquals(serialize(web("<?xml version='1.1'?><a>&#1;</a>")), '<?xml version="1.1"?><a>&#1;</a>');
  assertEquals(
    serialize(web("<?xml version='1.0' standalone='yes'?><a/>")),
    '<?xml version="1.0" standalone="yes"?><a/>',
  );
  assertEquals(
    serialize(web("<a>é€</a>"), { declaration: true, encoding: "latin1" }),
    '<?xml version="1.0" encoding="ISO-8859-1"?><a>é&#8364;</a>',
  );
});

Deno.test("indent sees mixed content however late the text comes, also in a stream", async () => {
  const mixed = `<p>${"<b/>".repeat(10_000)}text</p>`;
  const document = web(`<r><s><t/></s>${mixed}</r>`);
  const expected = `<r>\n <s>\n  <t/>\n </s>\n ${mixed}\n</r>`;
  assertEquals(serialize(document, { indent: 1 }), expected);
  assertEquals(await toText(serializeToStream(document, { indent: 1, declaration: false })), expected + "\n");
});

Deno.test("a stream comes in chunks, in any encoding", async () => {
  const document = web(`<r>${"<a>é€😀</a>".repeat(20_000)}</r>`);
  assert((await Array.fromAsync(serializeToStream(document))).length > 2);
  for (const encoding of ["UTF-16", "windows-1252", "IBM037"]) {
    assert(web(await toArrayBuffer(serializeToStream(document, { encoding }))).isEqualNode(document), encoding);
  }
});

suiteTest("XMLCONF_DIR", "each well-formed document of the W3C suite reads back the same", (cases) => {
  for (const { type, bytes, url, namespaces } of cases) {
    if (type === "not-wf") continue;
    for (const entityReferences of [false, true]) {
      const options = { baseUrl: url, namespaces, entityReferences, resolve: readLocalFile };
      const document = web(bytes, options);
      const again = web(serialize(document), options);
      assertEquals(again.childNodes.length, document.childNodes.length, url.href);
      for (const [i, node] of document.childNodes.entries()) {
        // An external entity whose references were replaced is not read again, so its node would differ.
        if (node !== document.doctype || entityReferences) assert(node.isEqualNode(again.childNodes[i]), url.href);
      }
    }
  }
});

Deno.test("the browsers' calls write empty XHTML elements so that HTML reads them", () => {
  const xmlns = 'xmlns="http://www.w3.org/1999/xhtml"';
  const text = `<div ${xmlns}><script/><br/><br>x</br><p xmlns=""/></div>`;
  const expected = `<div ${xmlns}><script></script><br /><br>x</br><p xmlns=""/></div>`;
  assertEquals(new XMLSerializer().serializeToString(web(text)), expected);
  assertEquals(rootOf(text).outerHTML, expected);
  assertEquals(rootOf(`<a>${text}</a>`).innerHTML, expected);
  assertEquals(serialize(web(text)), text);
});

Deno.test("what the option dtd supplied is written out, unless the doctype has an id to stand for it", async () => {
  const options = { dtd: await parseDtd('<!ATTLIST a d CDATA "v"><!ENTITY e "E">'), entityReferences: true };
  const subset = '[<!ENTITY z "Z"><!ATTLIST a own CDATA "o">]';
  const copy = (id) => serialize(web(`<!DOCTYPE a ${id}${subset}><a>&e;&z;</a>`, options));
  assertEquals(copy(""), `<!DOCTYPE a ${subset}><a d="v">E&z;</a>`);
  assertEquals(copy('SYSTEM "s" '), `<!DOCTYPE a SYSTEM "s" ${subset}><a>&e;&z;</a>`);
});

Deno.test("a part holds no reference to an empty entity", () => {
  assertEquals(rootOf('<!DOCTYPE a [<!ENTITY e "">]><a>x&e;y</a>', { entityReferences: true }).outerHTML, "<a>xy</a>");
});

Deno.test("what lenient repaired is written well-formed, in the internal subset and beside a skipped reference", () => {
  const copy = (text) => serialize(web(text, { lenient: true }));
  assertEquals(
    copy('<!DOCTYPE a SYSTEM "s" [<!ENTITY e "R & D; &#1;"><!ATTLIST a d CDATA "&&lt;">]><a x="&u; & &#1;"/>'),
    '<!DOCTYPE a SYSTEM "s" [<!ENTITY e "R &amp; D; &#65533;"><!ATTLIST a d CDATA "&amp;&lt;">]>' +
      '<a x="&u; &amp; &#65533;"/>',
  );
  assertThrows(() => copy('<!DOCTYPE a [<!ATTLIST a d CDATA "&nbsp;">]><a/>'), XmlError, "&nbsp;");
});
