import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { XmlError } from "../../entries/_core.ts";
import { DefaultHandler, parseSax, parseSaxSync } from "../../entries/sax.ts";
import { cut, utf8 } from "../support/chunks.js";
import { METHODS, openSource, recorder, rejectsCode, throwsCode, tick } from "./_support.js";

function callsOf(text, methods, options) {
  const handler = recorder(methods.split(" "));
  parseSaxSync(text, handler, options);
  return handler.log;
}

const FILES = { "x.dtd": '<?xml encoding="UTF-8"?><!ELEMENT b ANY>', "x.ent": "\n<b/>" };
const resolve = ({ systemId }) => FILES[systemId] ?? null;
const WITH_DTD =
  `<?xml version="1.0" standalone="no"?><!DOCTYPE a SYSTEM "x.dtd" [<!ELEMENT a ( b )*> <!--c--><?p d?>` +
  `<!ATTLIST a t (x|y) "x" t CDATA #IMPLIED><!ENTITY % pe "<!ENTITY i '<b/>'>">%pe;<!ENTITY i "again">` +
  `<!ENTITY x PUBLIC "pub" "x.ent"><!NOTATION n PUBLIC "np"><!ENTITY u SYSTEM "u.gif" NDATA n>]>` +
  `<a xmlns:p="urn:p"> &i;<b>t<![CDATA[<]]><!--d--><?q?>&x;</b></a>`;
const INVALID = "<!DOCTYPE a [<!ELEMENT a ANY>]><a><b/></a>";

Deno.test("content calls come in SAX2's order, with its arguments", () => {
  const text = '<?p d?><a xmlns="urn:a" xmlns:xml="http://www.w3.org/XML/1998/namespace" x="1">' +
    '<p:b xmlns:p="urn:p" p:y="2">t&amp;</p:b><c xmlns=""/></a>';
  const methods = "startDocument endDocument startPrefixMapping endPrefixMapping startElement endElement characters";
  assertEquals(callsOf(text, methods + " processingInstruction"), [
    "startDocument()",
    "processingInstruction(p|d)",
    "startPrefixMapping(|urn:a)",
    "startElement(urn:a|a|a|x=1)",
    "startPrefixMapping(p|urn:p)",
    "startElement(urn:p|b|p:b|p:y=2)",
    "characters(t&)",
    "endElement(urn:p|b|p:b)",
    "endPrefixMapping(p)",
    "startPrefixMapping(|)",
    "startElement(|c|c|)",
    "endElement(|c|c)",
    "endPrefixMapping()",
    "endElement(urn:a|a|a)",
    "endPrefixMapping()",
    "endDocument()",
  ]);
});

Deno.test("without namespaces there are only qualified names", () => {
  assertEquals(callsOf('<p:a xmlns:p="u"/>', "startPrefixMapping startElement endElement", { namespaces: false }), [
    "startElement(||p:a|xmlns:p=u)",
    "endElement(||p:a)",
  ]);
});

Deno.test("attributes answer by index, name and namespace, also after the call", () => {
  const text = '<!DOCTYPE a [<!ATTLIST a id ID #IMPLIED>]><a xmlns:p="u" id="1" p:id="2"><b c="3"/></a>';
  const lists = [];
  const handler = { startElement: (...args) => lists.push(args[3]) };
  parseSaxSync(text, handler);
  parseSaxSync(text, handler, { namespacePrefixes: true });
  const [a, , all] = lists;
  assertEquals([a.getLength(), a.getIndex("p:id"), a.getIndex("u", "id"), a.getIndex("", "id")], [2, 1, 1, 0]);
  assertEquals([a.getValue(0), a.getValue("p:id"), a.getValue("u", "id")], ["1", "2", "2"]);
  assertEquals([a.getType(0), a.getType("p:id"), a.getType("", "id")], ["ID", "CDATA", "ID"]);
  assertEquals([a.getURI(0), a.getURI(1), a.getLocalName(1), a.getQName(1)], ["", "u", "id", "p:id"]);
  assertEquals(a.getIndex("xmlns:p"), -1);
  for (
    const missing of [a.getValue("z"), a.getValue(2), a.getType(-1), a.getURI(2), a.getLocalName(2), a.getQName(2)]
  ) {
    assertStrictEquals(missing, null);
  }
  assertEquals([...all].map(({ name }) => name), ["xmlns:p", "id", "p:id"]);
});

Deno.test("declaration calls report first declarations only", () => {
  const methods = "elementDecl attributeDecl internalEntityDecl externalEntityDecl notationDecl unparsedEntityDecl";
  assertEquals(callsOf(WITH_DTD, methods, { resolve, dtdDetails: true }), [
    "elementDecl(a|(b)*)",
    "attributeDecl(a|t|(x|y)|null|x)",
    "internalEntityDecl(%pe|<!ENTITY i '<b/>'>)",
    "internalEntityDecl(i|<b/>)",
    "externalEntityDecl(x|pub|x.ent)",
    "notationDecl(n|np|null)",
    "unparsedEntityDecl(u|null|u.gif|n)",
    "elementDecl(b|ANY)",
  ]);
});

Deno.test("lexical calls wrap the DTD, entities and CDATA sections", () => {
  const methods = "startDTD endDTD startEntity endEntity startCDATA endCDATA comment characters ignorableWhitespace";
  assertEquals(callsOf(WITH_DTD, methods, { resolve }), [
    "startDTD(a|null|x.dtd)",
    "comment(c)",
    "startEntity(%pe)",
    "endEntity(%pe)",
    "startEntity([dtd])",
    "endEntity([dtd])",
    "endDTD()",
    "ignorableWhitespace( )",
    "startEntity(i)",
    "endEntity(i)",
    "characters(t)",
    "startCDATA()",
    "characters(<)",
    "endCDATA()",
    "comment(d)",
    "startEntity(x)",
    "characters(\n)",
    "endEntity(x)",
  ]);
  assertEquals(callsOf(WITH_DTD, "skippedEntity"), ["skippedEntity([dtd])", "skippedEntity(x)"]);
});

Deno.test("a CDATA section starts and ends once, whether empty or in pieces", () => {
  const log = callsOf(`<a><![CDATA[]]><![CDATA[${"x".repeat(2 ** 20 + 9)}]]></a>`, "startCDATA endCDATA characters");
  assertEquals(
    log.map((line) => line.split("(")[0]).join(),
    "startCDATA,endCDATA,startCDATA,characters,characters,endCDATA",
  );
});

Deno.test("the advanced document handler gets events and entity declarations", () => {
  const methods = "resetDocument xmlDecl docStartElement docEndElement docCharacters docComment docPI";
  assertEquals(callsOf(utf8(WITH_DTD), methods + " startEntityReference endEntityReference"), [
    "resetDocument()",
    "xmlDecl(1.0|null|false|UTF-8)",
    "docStartElement(a|false|true)",
    "docCharacters( |false)",
    "startEntityReference(i)",
    "docStartElement(b|true|false)",
    "endEntityReference(i)",
    "docStartElement(b|false|false)",
    "docCharacters(t|false)",
    "docCharacters(<|true)",
    "docComment(d)",
    "docPI(q|)",
    "docEndElement(b|false)",
    "docEndElement(a|true)",
  ]);
});

Deno.test("the advanced DTD handler gets every declaration", () => {
  const methods = METHODS.slice(METHODS.indexOf("resetDocType")).join(" ");
  assertEquals(callsOf(WITH_DTD, methods, { resolve }), [
    "resetDocType()",
    "doctypeDecl(a|null|x.dtd)",
    "startIntSubset()",
    "doctypeElement(a)",
    "doctypeWhitespace(dtdWhitespace)",
    "doctypeComment(comment)",
    "doctypePI(processingInstruction)",
    "startAttList(startAttlist)",
    "attDef(t)",
    "attDef(t)",
    "endAttList(endAttlist)",
    "doctypeEntity(pe)",
    "doctypeEntity(i)",
    "doctypeEntity(i)",
    "doctypeEntity(x)",
    "doctypeNotation(n)",
    "doctypeEntity(u)",
    "endIntSubset()",
    "startExtSubset()",
    "textDecl(textDecl)",
    "doctypeElement(b)",
    "endExtSubset()",
  ]);
});

Deno.test("the locator comes first, and stands just past each piece of markup", () => {
  const places = [];
  let locator;
  const note = () => places.push([locator.line, locator.column, locator.systemId, locator.publicId]);
  const handler = {
    setDocumentLocator: (given) => locator = given,
    startDocument: note,
    startElement: note,
    fatalError: note,
  };
  const text = '<!DOCTYPE a [<!ENTITY x PUBLIC "pub" "x.ent">]>\n<a\n id="1">&x;\n</z>';
  assertThrows(() => parseSaxSync(text, handler, { resolve, baseUrl: "file:///d.xml" }), XmlError);
  assertEquals(places, [
    [1, 1, "file:///d.xml", null],
    [3, 9, "file:///d.xml", null],
    [2, 5, "file:///x.ent", "pub"],
    [4, 1, "file:///d.xml", null],
  ]);
});

Deno.test("every promise is awaited before the next call, however the input is cut", async () => {
  const options = { resolve, validate: true };
  for (const text of [WITH_DTD, WITH_DTD.replace("</a>", "&none;</z>"), INVALID]) {
    const eager = recorder(METHODS);
    const expected = await parseSax(utf8(text), eager, options).catch((error) => error.code);
    const slow = recorder(METHODS);
    let busy = false;
    const wrap = (name) => async (...args) => {
      assert(!busy, `${name} came too early`);
      busy = true;
      await tick();
      slow[name](...args);
      busy = false;
    };
    const handler = Object.fromEntries(METHODS.map((name) => [name, wrap(name)]));
    assertEquals(await parseSax(cut(utf8(text), 1), handler, options).catch((error) => error.code), expected);
    assertEquals(slow.log, eager.log);
  }
});

Deno.test("a promise in a synchronous parse, or no handler, is a usage error", () => {
  throwsCode("async-handler", () => parseSaxSync("<a/>", { endElement: () => Promise.reject(new Error("unseen")) }));
  throwsCode("async-handler", () => parseSaxSync("<a/>", { endDocument: () => Promise.resolve() }));
  throwsCode("invalid-handler", () => parseSaxSync("<a/>"));
});

Deno.test("a fatal error comes after the events before it, and before endDocument", async () => {
  for (const [text, before] of [["<a></b>", ["startElement(|a|a|)"]], ["", []]]) {
    const handler = recorder(["startDocument", "startElement", "fatalError", "endDocument"]);
    const error = await assertRejects(() => parseSax(text, handler), XmlError);
    assertEquals(handler.log, ["startDocument()", ...before, `fatalError(${error.code})`, "endDocument()"]);
  }
});

Deno.test("what fatalError throws replaces the error, and endDocument still comes", async () => {
  const own = new Error("own");
  for (
    const fatalError of [() => Promise.reject(own), () => {
      throw own;
    }]
  ) {
    const handler = { ...recorder(["endDocument"]), fatalError };
    assertStrictEquals(await assertRejects(() => parseSax("<a>", handler)), own);
    assertEquals(handler.log, ["endDocument()"]);
  }
});

Deno.test("validity errors go to error and onInvalid, and throw without either", () => {
  const seen = [];
  const log = callsOf(INVALID, "error endElement", { validate: true, onInvalid: (error) => seen.push(error.code) });
  assertEquals(log, [`error(${seen[0]})`, "endElement(|b|b)", "endElement(|a|a)"]);
  assertEquals(assertThrows(() => parseSaxSync(INVALID, new DefaultHandler(), { validate: true })).kind, "validity");
});

Deno.test("warnings go to warning and onWarning", () => {
  const seen = [];
  const log = callsOf("<a>&</a>", "warning", { lenient: true, onWarning: (warning) => seen.push(warning.code) });
  assertEquals(log, [`warning(${seen[0]})`]);
});

Deno.test("an inherited method turns nothing on", () => {
  const handler = Object.assign(new DefaultHandler(), recorder(["characters"]));
  parseSaxSync('<!DOCTYPE a [<!ENTITY e "2">]><a>1&e;3</a>', handler);
  assertEquals(handler.log, ["characters(123)"]);
});

Deno.test("a handler's error passes through unchanged, and cancels the source", async () => {
  const own = new XmlError("mismatched-end-tag");
  for (const method of ["startElement", "error"]) {
    for (
      const fail of [() => Promise.reject(own), () => {
        throw own;
      }]
    ) {
      const source = openSource(INVALID);
      const handler = { error() {}, ...recorder(["fatalError", "endDocument"]), [method]: fail };
      assertStrictEquals(await assertRejects(() => parseSax(source.stream, handler, { validate: true })), own);
      assertEquals([source.cancelled, handler.log], [true, []]);
    }
  }
});

Deno.test("a source's error passes through unchanged", async () => {
  const own = new Error("connection lost");
  const handler = recorder(["startElement", "fatalError", "endDocument"]);
  assertStrictEquals(await assertRejects(() => parseSax(openSource("<a>", own).stream, handler)), own);
  assertEquals(handler.log, ["startElement(|a|a|)"]);
  await rejectsCode("invalid-source", () => parseSax(42, handler));
});

Deno.test("an abort stops the calls at once, also while a handler or the source is waited for", async () => {
  for (const [when, count] of [["call", 1], ["handler", 1], ["source", 3]]) {
    const controller = new AbortController();
    const source = openSource("<a><b/><c/>");
    let calls = 0;
    const startElement = () => {
      calls++;
      if (when === "call") controller.abort();
      if (when === "handler") return new Promise(() => {});
    };
    const failed = assertRejects(() => parseSax(source.stream, { startElement }, { signal: controller.signal }));
    await tick();
    controller.abort();
    assertStrictEquals(await failed, controller.signal.reason);
    assertEquals([calls, source.cancelled], [count, true]);
  }
});

Deno.test("a warning that rejects ends the parse, even while the source is silent", async () => {
  const source = openSource("<a>& <b>");
  const warning = () => tick().then(() => Promise.reject(new Error("strict")));
  await assertRejects(() => parseSax(source.stream, { warning }, { lenient: true }), Error, "strict");
  assert(source.cancelled);
});

Deno.test("messages translates the errors of a wrong call too", async () => {
  const messages = { "async-handler": "Zu spät", "invalid-handler": "Kein Objekt" };
  await assertRejects(
    async () => await parseSaxSync("<a/>", { startElement: tick }, { messages }),
    XmlError,
    "Zu spät",
  );
  await assertRejects(() => parseSax("<a/>", null, { messages }), XmlError, "Kein Objekt");
});
