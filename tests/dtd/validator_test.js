import { assertEquals, assertRejects } from "@std/assert";
import { parseDtd, scan, validate, XmlError } from "../../mod.ts";
import { attributesOf, eventsOf, invalidOf, textsOf, where } from "../support/scanning.js";

const BOOK = `<!ELEMENT sect1 (title, (para | sect2)+)><!ELEMENT title (#PCDATA)><!ELEMENT para (#PCDATA | br)*>
<!ELEMENT sect2 ANY><!ELEMENT br EMPTY><!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "l" NDATA png><!ENTITY none "">
<!ATTLIST sect2 id ID #REQUIRED see IDREFS #IMPLIED v CDATA #FIXED "1" k (a|b) "a" pic ENTITY #IMPLIED>`;
const book = (content) => `<!DOCTYPE sect1 [${BOOK}]>\n<sect1>${content}</sect1>`;
const reasons = async (document, options) =>
  (await invalidOf(document, options)).map((e) => e.message.replace(/ \(line.*/, ""));

Deno.test("a valid document has no errors", async () => {
  assertEquals(
    await reasons(book('<title/> <para>x<br/></para><sect2 id="a" see=" b  a" pic="logo"><sect2 id="b"/></sect2>')),
    [],
  );
});

Deno.test("a message says what was found and what was expected", async () => {
  const cases = {
    "<title/><title/><para/>": "<title> is not allowed here in <sect1>; expected <para> or <sect2>",
    "<title/>": "<sect1> ends too early; expected <para> or <sect2>",
    "<title/><para/>x": "Text is not allowed in <sect1>; expected <para>, <sect2> or </sect1>",
    "<title/>&#32;<para/>": "Text is not allowed in <sect1>; expected <para> or <sect2>",
    "<title/><para><para/></para>": "<para> is not allowed here in <para>; expected #PCDATA, <br> or </para>",
    "<title/><para><br><!----></br></para>": "<br> is declared EMPTY, but has content",
    "<title/><para><br>&none;</br></para>": "<br> is declared EMPTY, but has content",
    '<title/><sect2 id="a"><x/></sect2>': "The element <x> is not declared",
    '<title x=""/><para/>': "The attribute x is not declared for <title>",
    "<title/><sect2/>": "<sect2> lacks the required attribute id",
    '<title/><sect2 id="1"/>': 'id of <sect2> is "1"; expected ID',
    '<title/><sect2 id="a" k="c"/>': 'k of <sect2> is "c"; expected (a|b)',
    '<title/><sect2 id="a" v="2"/>': 'v of <sect2> is "2"; expected the fixed value "1"',
    '<title/><sect2 id="a" pic="none"/>': 'pic of <sect2> is "none"; expected the name of an unparsed entity',
    '<title/><sect2 id="a"/><sect2 id="a"/>': 'The ID "a" is used twice',
    '<title/><sect2 id="a" see="a b"/>': 'No element has the ID "b"',
  };
  for (const [content, reason] of Object.entries(cases)) assertEquals(await reasons(book(content)), [reason]);
});

Deno.test("declarations are validated too", async () => {
  const cases = {
    "<!ELEMENT a ANY>": "duplicate-declaration",
    "<!ELEMENT b (#PCDATA|a|a)*>": "duplicate-token",
    "<!ATTLIST a i ID #IMPLIED j ID #IMPLIED>": "second-attribute-of-type",
    '<!ATTLIST b i ID "x">': "id-with-default",
    '<!ATTLIST b n NMTOKEN "x y">': "invalid-attribute-value",
    "<!ATTLIST b xml:space CDATA #IMPLIED>": "invalid-xml-space",
    '<!ENTITY u SYSTEM "" NDATA n>': "undeclared-notation",
    '<!ATTLIST a n NOTATION (n) #IMPLIED><!NOTATION n SYSTEM "">': "notation-on-empty-element",
    "%p;": "unknown-entity",
  };
  for (const [declarations, code] of Object.entries(cases)) {
    assertEquals((await invalidOf(`<!DOCTYPE a [<!ELEMENT a EMPTY>${declarations}]><a/>`)).map((e) => e.code), [code]);
  }
  assertEquals((await invalidOf("<a/>")).map(where), ["missing-dtd 1:1"]);
  assertEquals((await invalidOf("<!DOCTYPE b [<!ELEMENT a ANY>]><a/>")).map(where), ["wrong-root 1:32"]);
});

Deno.test("parameter entities must nest properly, and a standalone document must stand alone", async () => {
  const codes = async (prolog, dtd, root) =>
    (await invalidOf(`${prolog}<!DOCTYPE a SYSTEM "d">${root}`, { resolve: () => dtd })).map((e) => e.code);
  assertEquals(await codes("", '<!ENTITY % p "(#PCDATA"><!ELEMENT a %p;)>', "<a/>"), ["improper-nesting"]);
  assertEquals(await codes("", '<!ENTITY % p "ANY>"><!ELEMENT a %p;', "<a/>"), ["improper-nesting"]);
  const dtd = '<!ELEMENT a (a?)><!ATTLIST a d CDATA "" t NMTOKEN #IMPLIED>';
  assertEquals(await codes('<?xml version="1.0" standalone="yes"?>', dtd, '<a t=" x"> </a>'), [
    "standalone-attribute",
    "standalone-attribute",
    "standalone-whitespace",
  ]);
});

Deno.test("validate gives all errors with their places; a scan throws the first; a fatal error rejects", async () => {
  const document = book('<para/>\nsome\ntext<sect2 id="a" see="b"/>\n<title/>');
  const places = [
    "element-not-allowed 4:8",
    "text-not-allowed 4:15",
    "element-not-allowed 7:1",
    "incomplete-content 7:9",
    "unknown-id 6:5",
  ];
  assertEquals((await validate(document)).map(where), places);
  assertEquals((await invalidOf(document)).map(where), places);
  assertEquals(
    where(await assertRejects(() => Array.fromAsync(scan(document, { validate: true })), XmlError)),
    places[0],
  );
  await assertRejects(() => validate(book("<title>")), XmlError, "does not close");
});

Deno.test("a compiled DTD serves many documents, with or without a DOCTYPE", async () => {
  const dtd = await parseDtd(BOOK);
  const resolve = () => Promise.reject(new Error("must not be asked"));
  for (const doctype of ["", '<!DOCTYPE sect2 SYSTEM "x">', '<!DOCTYPE sect2 [<!ENTITY own "">]>']) {
    assertEquals(await reasons(`${doctype}<sect2 id="a">&none;</sect2>`, { dtd, resolve }), []);
    assertEquals(await reasons(`${doctype}<sect2/>`, { dtd }), ["<sect2> lacks the required attribute id"]);
    assertEquals((await attributesOf(`${doctype}<sect2/>`, { dtd })).map(({ name }) => name), ["v", "k"]);
  }
});

Deno.test("a document cannot loosen a compiled DTD, or change it for others", async () => {
  const dtd = await parseDtd(BOOK);
  const document = '<!DOCTYPE br [<!ELEMENT br ANY><!ATTLIST br x CDATA "1"><!ENTITY none "x">]><br>&none;</br>';
  assertEquals((await invalidOf(document, { dtd })).map(({ code }) => code), [
    "declaration-not-allowed",
    "declaration-not-allowed",
    "content-in-empty-element",
    "content-in-empty-element",
  ]);
  assertEquals([(await attributesOf(document, { dtd })).length, await textsOf(document, { dtd })], [1, ["x"]]);
  assertEquals([dtd.elements.get("br").attributes.size, dtd.entities.get("none").value], [0, ""]);
});

Deno.test("the errors of a compiled DTD are reported by parseDtd if it validates, and else with each document", async () => {
  const twice = "<!ELEMENT a ANY>\n<!ELEMENT a ANY>";
  await assertRejects(() => parseDtd(twice, { validate: true }), XmlError, "twice");
  assertEquals((await validate("<a/>", { dtd: await parseDtd(twice) })).map(where), ["duplicate-declaration 2:11"]);
  await assertRejects(() => parseDtd("<!ELEMENT a"), XmlError, "cut off");
});

Deno.test("a custom validator sees names, text and scope, and supplies defaults and types", async () => {
  const prices = {
    check(event, context) {
      if (event.type === "startElement" && event.uri === "shop" && event.localName === "price") {
        const unit = event.attributes.find(({ name }) => name === "unit");
        context.setType(unit, "QName", `{${context.lookupNamespace(unit.value.split(":")[0])}}`);
        context.addDefault("s:currency", "EUR", "token");
        context.addDefault("unit", "never");
      } else if (event.type === "text") {
        if (event.value.trim() === "") context.markIgnorable();
        else if (isNaN(event.value)) context.report(`${event.value} is no number`);
      }
    },
  };
  const document = '<r xmlns:s="shop">\n<s:price xmlns:u="si" unit="u:kg">ten</s:price></r>';
  const [, space, price] = await eventsOf(document, { validate: prices }, "startElement", "text");
  assertEquals(space.ignorable, true);
  assertEquals(price.attributes.slice(1).map(({ uri, value, type, specified }) => [uri, value, type, specified]), [
    [null, "{si}", "QName", true],
    ["shop", "EUR", "token", false],
  ]);
  const [error] = await validate(document, { validate: prices });
  assertEquals([error.kind, error.message], ["validity", "ten is no number (line 2, column 35)"]);

  const careless = { check: (event, context) => event.type === "startElement" && context.addDefault("p:x", "") };
  await assertRejects(() => validate("<a/>", { validate: careless }), XmlError, "p:x");
  await assertRejects(
    () => validate("<a/>", { validate: { check: (_, c) => c.markIgnorable() } }),
    XmlError,
    "only during",
  );
});

Deno.test("parseDtd reads a text declaration, as in any external subset", async () => {
  const dtd = await parseDtd(new Blob(['<?xml encoding="latin1"?><!ENTITY e "', Uint8Array.of(0xe9), '">']));
  assertEquals(dtd.entities.get("e").value, "é");
  await assertRejects(() => parseDtd('<?xml encoding="UTF-8" standalone="yes"?>'), XmlError, 'Expected "?>"');
  await assertRejects(() => parseDtd("<!ELEMENT a EMP"), XmlError, "cut off inside [dtd]");
});

Deno.test("no document is valid against a Dtd of which a part was not read", async () => {
  const [ofDocument] = await eventsOf('<!DOCTYPE a SYSTEM "part.dtd"><a/>', {}, "endDoctype");
  const text = '<!ENTITY % part SYSTEM "part.dtd">%part;';
  for (const dtd of [ofDocument.dtd, await parseDtd(text), await parseDtd(text, { validate: true, onInvalid() {} })]) {
    const errors = await validate("<anything/>", { dtd });
    assertEquals(errors.map(({ code, details }) => [code, details.url]), [["unresolved-entity", "part.dtd"]]);
  }
});

Deno.test("each run of misplaced text is one error, whatever pieces it comes in", async () => {
  const long = "x" + " ".repeat(2 ** 21);
  const errors = await validate(book(`${long}<title/>y<para/>`));
  assertEquals(errors.map(where), ["text-not-allowed 4:8", `text-not-allowed 4:${long.length + 16}`]);
});
