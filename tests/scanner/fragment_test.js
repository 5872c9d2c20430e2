import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { parseDocument, XmlError } from "../../mod.ts";
import { assertErrors, errorOf, eventsOf, invalidOf, where } from "../support/scanning.js";

const fragment = true;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

async function outline(document) {
  const events = await eventsOf(document, { fragment, positions: true });
  assertEquals([events.shift().type, events.pop().type], ["startDocument", "endDocument"]);
  return events.map(({ type, name, value, depth }) =>
    type === "text" ? value : type === "startElement" ? `<${name} ${depth}>` : type === "endElement" ? "</>" : type
  );
}

Deno.test("a fragment is any number of elements with text between them", async () => {
  assertEquals(await outline(""), []);
  assertEquals(await outline(" a &amp; b\r\n"), [" a & b\n"]);
  assertEquals(await outline("<a/>x<a><b/></a><!--c--><?xml-p?><![CDATA[<?xml ]]>]"), [
    ...["<a 0>", "</>", "x", "<a 0>", "<b 1>", "</>", "</>", "comment", "processingInstruction", "<?xml ", "]"],
  ]);
});

Deno.test("each document of a fragment has its own declaration and DOCTYPE", async () => {
  const document = (text) => `${DECLARATION}\n<!DOCTYPE a [<!ENTITY e "${text}">]>\n<a>&e;</a>\n`;
  const events = (text) => ["xmlDecl", "startDoctype", "entityDecl", "endDoctype", "<a 0>", text, "</>", "\n"];
  assertEquals(await outline(document("1") + document("2")), [...events("1"), ...events("2")]);
  await assertErrors({ [`${document("1")}${DECLARATION}<a>&e;</a>`]: "undeclared-entity 4:42" }, { fragment });
});

Deno.test("each document of a fragment is validated by itself", async () => {
  const document = (name, attributes) =>
    `<!DOCTYPE ${name} [<!ELEMENT ${name} EMPTY><!ATTLIST ${name} i ID #IMPLIED r IDREF #IMPLIED>]>` +
    `<${name} ${attributes}/>\n`;
  const input = document("a", 'i="x"') + document("b", 'i="x"') + document("c", 'r="x"') + `${DECLARATION}<d/>\n` +
    document("e", 'z=""');
  const errors = await invalidOf(input, { fragment });
  assertEquals(errors.map(({ code, line }) => `${code} ${line}`), [
    "unknown-id 3",
    "missing-dtd 4",
    "undeclared-attribute 5",
  ]);
});

Deno.test("a fragment still has to be well-formed, in one encoding and one version", () =>
  assertErrors({
    "<a/></a>": "unopened-end-tag 1:5",
    "<a></a></a>": "unopened-end-tag 1:8",
    "<a/><b>": "unclosed-elements 1:8",
    "<a/><b": "unexpected-end 1:7",
    "<a/>&am": "unexpected-end 1:8",
    "<a/><![CDATA[x": "unexpected-end 1:15",
    '<a xmlns:p="p"/><p:b/>': "unbound-prefix 1:18",
    [`<a>${DECLARATION}</a>`]: "misplaced-declaration 1:4",
    [`<a/>${DECLARATION}`]: "missing-root 1:43",
    '<a/><?xml version="1.0" encoding="latin1"?><a/>': "encoding-mismatch 1:5",
    '<a/><?xml version="1.1"?><a/>': "mixed-versions 1:5",
  }, { fragment }));

Deno.test("the error for a second root names the option, and a function that builds one document refuses it", async () => {
  for (const document of ["<a/><a/>", `<a/>${DECLARATION}<a/>`]) {
    const error = await errorOf(document);
    assertStringIncludes(error.message, "fragment", where(error));
  }
  await assertRejects(() => parseDocument("<a/>", { fragment }), XmlError, "fragment");
});
