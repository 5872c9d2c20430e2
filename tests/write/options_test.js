import { assertEquals, assertThrows } from "@std/assert";
import { parseDocumentSync, parseDtd, serialize, serializeToStream, XmlError, XMLSerializer } from "../../mod.ts";
import { bytesOf, rejectsCode, throwsCode } from "../sax/_support.js";
import { BYTE_WRITERS, textOf, WRITERS } from "./_writers.js";

const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const MIXED = "<!ELEMENT a (p*)><!ELEMENT p (#PCDATA|b)*><!ELEMENT b EMPTY>";

for (const [name, writer] of Object.entries(WRITERS)) {
  const write = async (source, options, parseOptions) =>
    textOf(await writer(source, { declaration: false, ...options }, parseOptions));

  Deno.test(`${name}: emptyElements chooses the form of an empty element`, async () => {
    const source = '<a><b c="1"></b><b c="2"/><d> </d></a>';
    assertEquals(await write(source, { emptyElements: "short" }), '<a><b c="1"/><b c="2"/><d> </d></a>');
    assertEquals(await write(source, { emptyElements: "spaced" }), '<a><b c="1" /><b c="2" /><d> </d></a>');
    assertEquals(await write(source, { emptyElements: "expanded" }), '<a><b c="1"></b><b c="2"></b><d> </d></a>');
    await rejectsCode("invalid-option", () => write(source, { emptyElements: "long" }));
  });

  Deno.test(`${name}: newline ends every line, and changes no content`, async () => {
    const source = '<a v="&#10;"><!--1\n2--><b>x\ny&#13;\n<![CDATA[\n]]></b></a>';
    assertEquals(
      (await write(source, { newline: "\r\n", indent: 1 })).replace(/\r\n$/, ""),
      '<a v="&#10;">\r\n <!--1\r\n2-->\r\n <b>x\r\ny&#13;\r\n<![CDATA[\r\n]]></b>\r\n</a>',
    );
    assertEquals(await write(await write(source, { newline: "\r\n" })), source);
    await rejectsCode("invalid-option", () => write(source, { newline: "\r" }));
  });

  Deno.test(`${name}: "keep" writes the declaration that the document had`, async () => {
    const keep = (source, options) => write(source, { declaration: "keep", ...options });
    for (
      const source of [
        "<a/>",
        '<?xml version="1.0"?><a/>',
        '<?xml version="1.0" encoding="utf-8" standalone="no"?><a/>',
        '<?xml version="1.1" standalone="yes"?><a/>',
      ]
    ) assertEquals(await keep(source), source);
    const corrected = '<?xml version="1.0" encoding="UTF-8"?><a>é</a>';
    assertEquals(await keep(corrected.replace("UTF-8", "latin1"), { encoding: "utf8" }), corrected);
    assertEquals(await keep(corrected.replace("UTF-8", "ISO-2022-JP")), corrected);
    assertEquals(await keep(corrected.replace("UTF-8", "klingon")), corrected);
  });

  Deno.test(`${name}: indent leaves alone what the DTD declares as mixed`, async () => {
    const body = "<a><p><b/><b/></p><p>\n<b/></p></a>";
    const dtd = await parseDtd(MIXED);
    for (
      const [doctype, parseOptions] of [
        [`<!DOCTYPE a [${MIXED}]>`, {}],
        [`<!DOCTYPE a [<!ENTITY % all "${MIXED}">%all;]>`, {}],
        ['<!DOCTYPE a SYSTEM "a.dtd">', { resolve: () => MIXED }],
        ['<!DOCTYPE a SYSTEM "a.dtd">', { dtd }],
        // Without a DOCTYPE, no event tells of the option.
        ...name === "serializeEvents" ? [] : [["", { dtd }]],
      ]
    ) {
      const text = await write(doctype + body, { indent: 1 }, parseOptions);
      assertEquals(text.slice(text.indexOf("<a>")).trim(), "<a>\n <p><b/><b/></p>\n <p>\n<b/></p>\n</a>", doctype);
    }
  });
}

for (const [name, write] of Object.entries(BYTE_WRITERS)) {
  Deno.test(`${name}: with "keep", the bytes are what the declaration says`, async () => {
    const source = latin1('<?xml version="1.0" encoding="iso-8859-1"?><a>é&#8364;</a>');
    assertEquals(await write(source, { declaration: "keep" }), source);
    assertEquals(
      await write("<a>é</a>", { declaration: "keep", encoding: "latin1" }),
      latin1('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>'),
    );
  });
}

Deno.test("a first instruction named xml is written as the declaration", async () => {
  const withData = (data) => {
    const document = parseDocumentSync("<a>é€</a>");
    document.insertBefore(document.createProcessingInstruction("xml", data), document.firstChild);
    return document;
  };
  const document = withData("version='1.0' encoding='utf-8'");
  const expected = "<?xml version='1.0' encoding='utf-8'?><a>é€</a>";
  assertEquals(serialize(document), expected);
  assertEquals(new XMLSerializer().serializeToString(document), expected);
  assertEquals(textOf(await bytesOf(serializeToStream(document))), expected);
  assertEquals(serialize(document, { declaration: false }), "<a>é€</a>");
  assertEquals(serialize(document, { indent: 1 }), expected.replace("?>", "?>\n"));
  assertEquals(
    serialize(document, { encoding: "ascii" }),
    '<?xml version="1.0" encoding="US-ASCII"?><a>&#233;&#8364;</a>',
  );
  assertEquals(
    await bytesOf(serializeToStream(withData('version="1.0" encoding="latin1"'))),
    latin1('<?xml version="1.0" encoding="latin1"?><a>é&#8364;</a>'),
  );
  throwsCode("write-bad-argument", () => serialize(withData('encoding="utf-8"')));
  document.insertBefore(document.createComment(""), document.firstChild);
  assertThrows(() => serialize(document), XmlError, "cannot be named xml");
});

Deno.test("a tag that was written many times is written right under other namespaces, and with other values", () => {
  const many = '<p:a p:k="1" l="&lt;"/><b xml:space="preserve"><c/></b><d>t</d><d/>'.repeat(40);
  const document = parseDocumentSync(`<r xmlns:p="u">${many}<s><p:a p:k="2" l="&quot;"/><d>t</d></s>${many}</r>`);
  const s = document.querySelector("s");
  s.setAttributeNS("http://www.w3.org/2000/xmlns/", "xmlns:p", "v");
  s.lastChild.firstChild.data = "";
  assertEquals(
    serialize(document),
    `<r xmlns:p="u">${many}<s xmlns:p="v"><p:a xmlns:p="u" p:k="2" l="&quot;"/><d/></s>${many}</r>`,
  );
  assertEquals(serialize(document, { indent: 1 }).split('"preserve"><c/></b>').length, 81);
});
