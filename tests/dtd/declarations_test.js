import { assertEquals } from "@std/assert";
import { mapResolver } from "../../mod.ts";
import { assertErrors, attributesOf, eventsOf, textsOf } from "../support/scanning.js";

const inSubset = (subset, root = "<a/>") => `<!DOCTYPE a [${subset}]>${root}`;

Deno.test("each declaration is an event, and is listed in the Dtd", async () => {
  const subset = `<!ELEMENT a ( b | ( c , d? )+ )*><!ATTLIST a k ( x | y ) 'x' n NOTATION ( g ) #REQUIRED>` +
    `<!ENTITY e "&#65;&f;"><!ENTITY % p SYSTEM "p"><!ENTITY u PUBLIC "id" "u" NDATA g><!NOTATION g PUBLIC "g"><?p?><!--c-->`;
  const events = await eventsOf(inSubset(subset));
  const flags = { ignored: false, external: false };
  const entity = {
    type: "entityDecl",
    parameter: false,
    value: null,
    publicId: null,
    systemId: null,
    notation: null,
    baseUrl: null,
  };
  assertEquals(events.slice(1, -4), [
    { type: "startDoctype", name: "a", publicId: null, systemId: null },
    { type: "elementDecl", name: "a", model: "(b|(c,d?)+)*", ...flags },
    { type: "attributeDecl", element: "a", name: "k", attributeType: "(x|y)", mode: null, value: "x", ...flags },
    {
      type: "attributeDecl",
      element: "a",
      name: "n",
      attributeType: "NOTATION (g)",
      mode: "#REQUIRED",
      value: null,
      ...flags,
    },
    { ...entity, name: "e", value: "A&f;", ...flags },
    { ...entity, name: "p", parameter: true, systemId: "p", ...flags },
    { ...entity, name: "u", publicId: "id", systemId: "u", notation: "g", ...flags },
    { type: "notationDecl", name: "g", publicId: "g", systemId: null, baseUrl: null, ...flags },
    { type: "processingInstruction", target: "p", data: "", external: false },
    { type: "comment", value: "c", external: false },
  ]);
  const { dtd, internalSubset } = events.at(-4);
  assertEquals(internalSubset, subset);
  assertEquals(Object.values(dtd).map((map) => [...map.keys()]), [["a"], ["e", "u"], ["p"], ["g"]]);
  assertEquals([...dtd.elements.get("a").attributes.keys()], ["k", "n"]);
});

Deno.test("attributes get their types, normalization and defaults; the first declaration wins", async () => {
  const subset =
    `<!ENTITY s " 1&#10;"><!ATTLIST a t NMTOKENS #IMPLIED k (x|y) " y " c CDATA "&s;"><!ATTLIST a k CDATA "no">`;
  const attributes = await attributesOf(inSubset(subset, '<a u=" u " t="  p \n q&#9; "/>'));
  assertEquals(attributes.map(({ name, value, type, specified }) => [name, value, type, specified]), [
    ["u", " u ", "CDATA", true],
    ["t", "p q\t", "NMTOKENS", true],
    ["k", "y", "NMTOKEN", false],
    ["c", " 1 ", "CDATA", false],
  ]);
});

Deno.test("the end of the DOCTYPE is not looked for in literals, comments or instructions", async () => {
  assertEquals(await textsOf(inSubset(`<!--]>'--><?p ]>"?><!----><!ENTITY e "]>'">`, "<a>&e;</a>")), ["]>'"]);
});

Deno.test("parameter entities and conditional sections shape the external subset", async () => {
  const dtd = `<!ENTITY % draft "IGNORE"><!ENTITY % kids "b|c"><!ENTITY % q '"'>
    <![%draft;[<!ENTITY e "draft%q;"><![IGNORE[<![ <!junk ]]>]]>]]><!ENTITY e "final"><!ELEMENT a (%kids;)>`;
  const options = { resolve: mapResolver({ d: dtd }) };
  assertEquals(await textsOf('<!DOCTYPE a SYSTEM "d"><a>&e;</a>', options), ["final"]);
  const document = '<!DOCTYPE a SYSTEM "d" [<!ENTITY % draft "INCLUDE">]><a>&e;</a>';
  assertEquals(await textsOf(document, options), ['draft"']);
  const [{ model, external }] = await eventsOf(document, options, "elementDecl");
  assertEquals([model, external], ["(b|c)", true]);
});

Deno.test("dtdDetails reports all of both subsets, with offsets", async () => {
  const external = '<?xml encoding="UTF-8"?><!ENTITY % t "ID"><!ATTLIST a i %t; #IMPLIED>';
  const document = '<!DOCTYPE a SYSTEM "d" [ <!ATTLIST a i CDATA "">]><a/>';
  const events = (await eventsOf(document, { dtdDetails: true, resolve: () => external })).slice(1, -3);
  const source = (i) => i > 6 && i < events.length - 1 ? external : document;
  assertEquals(events.map((e, i) => `${e.type}${e.ignored ? " ignored" : ""} ${source(i).slice(e.start, e.end)}`), [
    'startDoctype <!DOCTYPE a SYSTEM "d" ',
    "startSubset [",
    "dtdWhitespace  ",
    "startAttlist <!ATTLIST a",
    'attributeDecl i CDATA ""',
    "endAttlist >",
    "endSubset ]",
    'startSubset <?xml encoding="UTF-8"?>',
    'textDecl <?xml encoding="UTF-8"?>',
    'entityDecl <!ENTITY % t "ID">',
    "startAttlist <!ATTLIST a",
    "attributeDecl ignored i %t; #IMPLIED",
    "endAttlist >",
    "endSubset ",
    "endDoctype >",
  ]);
});

Deno.test("entityReferences reports the external subset and entities between declarations", async () => {
  const options = {
    entityReferences: true,
    resolve: () => '<!ENTITY % m "ANY"><!ENTITY % d "<!ELEMENT a &#37;m;>">%d;',
  };
  const events = await eventsOf('<!DOCTYPE a SYSTEM "d"><a/>', options, "startEntity", "endEntity", "elementDecl");
  assertEquals(events.map(({ name }) => name), ["[dtd]", "%d", "a", "%d", "[dtd]"]);
});

Deno.test("each mistake in a DTD or with its entities has its code and place", () =>
  assertErrors({
    [inSubset("<!ELEMENT a (b,c|d)>")]: "unexpected-character 1:30",
    [inSubset("<!ELEMENT a (#PCDATA|b)>")]: "unexpected-character 1:37",
    [inSubset("<!ELEMENT a(b)>")]: "expected-space 1:25",
    [inSubset("<!ATTLIST a b CDATA>")]: "expected-space 1:33",
    [inSubset('<!NOTATION n PUBLIC "{">')]: "invalid-public-id 1:35",
    [inSubset("<!-- -- -->")]: "double-hyphen-in-comment 1:19",
    [inSubset('<!ENTITY e "\x01">')]: "forbidden-character 1:26",
    [inSubset('<!ENTITY % p ""><!ELEMENT a %p;>')]: "parameter-entity-in-declaration 1:42",
    [inSubset("<![INCLUDE[]]>")]: "conditional-section-in-internal-subset 1:14",
    [inSubset('<!ENTITY % p "<!ELEMENT a">%p; ANY>')]: "unfinished-markup-in-entity 1:41",
    [inSubset('<!ENTITY e "&e;">', "<a>&e;</a>")]: "recursive-entity 1:36",
    [inSubset('<!ENTITY e "<b>">', "<a>&e;</b></a>")]: "unbalanced-entity 1:36",
    [inSubset('<!ENTITY e "]]>">', "<a>&e;</a>")]: "cdata-end-in-text 1:36",
    [inSubset('<!ENTITY e "<">', '<a v="&e;"/>')]: "less-than-in-attribute 1:37",
    [inSubset('<!ENTITY e SYSTEM "">', '<a v="&e;"/>')]: "external-entity-in-attribute 1:43",
    [inSubset('<!ENTITY e SYSTEM "" NDATA n>', "<a>&e;</a>")]: "unparsed-entity-reference 1:48",
    '<?xml version="1.0" standalone="yes"?>\n<!DOCTYPE a SYSTEM "d"><a>&e;</a>': "entity-not-standalone 2:27",
  }, { resolve: () => '<!ENTITY e "">' }));
