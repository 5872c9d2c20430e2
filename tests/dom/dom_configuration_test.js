import { assert, assertEquals } from "@std/assert";
import { DOMError, serialize } from "../../entries/dom.ts";
import { assertFails, names, SHOP, w3c, XMLNS } from "./_support.js";

/** Normalizes with these parameters, and answers the problems as `severity type node`. */
function normalized(document, parameters = {}) {
  const problems = [];
  const handleError = ({ severity, type, location }) =>
    problems.push(`${severity} ${type} ${location.relatedNode.nodeName}`);
  for (const entry of Object.entries({ "error-handler": { handleError }, ...parameters })) {
    document.domConfig.setParameter(...entry);
  }
  document.normalizeDocument();
  return problems;
}

Deno.test("parameters", () => {
  const config = w3c("<a/>").domConfig;
  assert(config.parameterNames.contains("comments") && [...config.parameterNames].includes("infoset"));
  config.setParameter("InfoSet", true);
  assertEquals(["infoset", "entities", "cdata-sections"].map((name) => config.getParameter(name)), [
    true,
    false,
    false,
  ]);
  config.setParameter("entities", null);
  assertEquals([config.getParameter("entities"), config.getParameter("infoset")], [true, false]);
  const tries = [["none", true, "NotFound"], ["comments", "no", "TypeMismatch"], [
    "schema-type",
    "urn:relax-ng",
    "NotSupported",
  ]];
  for (const [name, value, error] of tries) {
    assert(!config.canSetParameter(name, value));
    assertFails(error, () => config.setParameter(name, value));
  }
});

Deno.test("comments, CDATA, references and white space go on request", () => {
  const document = w3c(SHOP.replace("to go", "<![CDATA[to]]><!--c--> go"), { entityReferences: true });
  const before = serialize(document);
  assertEquals([normalized(document), serialize(document)], [[], before]);
  normalized(document, {
    comments: false,
    "cdata-sections": false,
    entities: false,
    "element-content-whitespace": false,
  });
  const [a, b] = document.documentElement.childNodes;
  assertEquals([names(a.childNodes), names(b.childNodes), b.textContent], [
    ["#text", "b", "#text"],
    ["#text"],
    "Iced Tea to go",
  ]);
  a.children[0].firstChild.data = a.getAttributeNode("note").firstChild.data = "writable now";
  assertEquals(a.getAttribute("note"), "writable now");
});

Deno.test("namespace declarations are added, or dropped", () => {
  const document = w3c("<r xmlns='urn:d' xmlns:p='urn:p'/>"), root = document.documentElement;
  const a = root.appendChild(document.createElementNS(null, "a"));
  a.setAttributeNS("urn:p", "x", "1");
  a.setAttributeNS("urn:other", "p:y", "2");
  a.setAttributeNS("urn:q", "q:z", "3");
  assertEquals(normalized(document), []);
  assertEquals(a.getAttributeNames(), ["p:x", "NS1:y", "q:z", "xmlns", "xmlns:NS1", "xmlns:q"]);
  assertEquals(a.getAttributeNS(XMLNS, "NS1"), "urn:other");
  root.append(document.createElement("old"));
  assertEquals(normalized(document, { "namespace-declarations": false }), ["2 namespace-error old"]);
  assertEquals([root.hasAttributes(), a.attributes.length], [false, 3]);
});

Deno.test("what is not well-formed is reported, and CDATA is split", () => {
  const document = w3c("<r/>"), root = document.documentElement;
  document.strictErrorChecking = false;
  root.append(
    document.createElementNS(null, "1"),
    "\0",
    document.createComment("--"),
    document.createCDATASection("a]]>b"),
  );
  assertEquals(normalized(document, { "split-cdata-sections": false }), [
    "2 wf-invalid-character-in-node-name 1",
    "2 wf-invalid-character #text",
    "2 wf-invalid-character #comment",
    "2 wf-invalid-character #cdata-section",
  ]);
  const severities = [];
  normalized(document, { "error-handler": (error) => !severities.push(error.severity) });
  assertEquals(severities, [DOMError.SEVERITY_ERROR]);
  assertEquals(normalized(document, { "well-formed": false, "split-cdata-sections": true }), [
    "1 cdata-sections-splitted #cdata-section",
  ]);
  assertEquals([root.lastChild.previousSibling.data, root.lastChild.data], ["a]]", ">b"]);
});

Deno.test("characters are checked or composed", () => {
  const document = w3c("<r>e\u0301</r>");
  assertEquals(normalized(document, { "check-character-normalization": true }), [
    "2 check-character-normalization-failure #text",
  ]);
  assertEquals([normalized(document, { "normalize-characters": true }), serialize(document)], [[], "<r>é</r>"]);
});

Deno.test("validate checks the tree as it now is", () => {
  const document = w3c(SHOP);
  assertEquals(normalized(document, { validate: true }), []);
  document.getElementById("a").setAttribute("size", "xl");
  assertEquals(normalized(document, { "validate-if-schema": true }).length, 1);
  assertEquals(normalized(w3c("<a/>"), { "validate-if-schema": true }), []);
  assert(normalized(w3c("<a/>"), { validate: true }).length > 0);
});

Deno.test("canonical-form sets its parameters, and goes off with any of them", () => {
  const config = w3c("<a/>").domConfig;
  const read = () => ["canonical-form", "entities", "cdata-sections"].map((name) => config.getParameter(name));
  config.setParameter("canonical-form", true);
  config.setParameter("comments", false);
  assertEquals(read(), [true, false, false]);
  config.setParameter("entities", true);
  config.setParameter("entities", false);
  assertEquals(read(), [false, false, false]);
});

Deno.test("canonical-form drops the doctype and superfluous declarations, and keeps defaults and entity content", () => {
  const document = w3c(
    `<!DOCTYPE r [<!ENTITY e "<b xmlns:p='urn:p'>&#38;lt;</b>"><!ATTLIST a d CDATA "1" xmlns:p CDATA "urn:p">]>` +
      `<r xmlns="" xmlns:p="urn:p"><a xmlns="urn:d"><c xmlns="" xmlns:p="urn:q"/></a>&e;<![CDATA[>]]></r>`,
    { entityReferences: true },
  );
  assertEquals(normalized(document, { "canonical-form": true }), []);
  assertEquals(
    serialize(document),
    '<r xmlns:p="urn:p"><a xmlns="urn:d" d="1"><c xmlns="" xmlns:p="urn:q"/></a><b>&lt;</b>&gt;</r>',
  );
  assert(document.querySelector("a").getAttributeNode("d").specified);
  assertEquals(normalized(w3c("<!DOCTYPE a SYSTEM 'a'><a>&e;</a>"), { "canonical-form": true }), [
    "2 skipped-entity e",
  ]);
});
