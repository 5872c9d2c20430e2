import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { parseObjectSync, stringify, stringifyToStream, validateSync, XmlError } from "../../../mod.ts";
import { assertBound, element, MANY, refusalOf, rootOf, schemaOf, sequence } from "./_support.js";

const ORDER = schemaOf(
  '<x:simpleType name="Ints"><x:list itemType="x:int"/></x:simpleType>' +
    `<x:complexType name="Line">${sequence(element("n", "int"), element("ref", "x:IDREF", 'minOccurs="0"'))}
      <x:attribute name="id" type="x:int" use="required"/></x:complexType>` +
    rootOf(sequence(
      element("date", "date"),
      `<x:choice>${element("a")}${element("b", "string", 'default="b"')}</x:choice>`,
      element("line", "Line", 'maxOccurs="unbounded"'),
      element("ints", "Ints", 'minOccurs="0"'),
    )),
);
const order = (fields) => ({ r: { date: "2025-01-31", a: "", line: [{ "@id": 1, n: 1 }], ...fields } });

Deno.test("a wrong object is an error with the path of its key", () => {
  const line = (fields) => order({ line: [{ "@id": 1, n: 1 }, { "@id": 2, n: 2, ...fields }] });
  const cases = [
    [order({ date: undefined }), "field-missing r.date"],
    [order({ line: [] }), "field-missing r.line"],
    [line({ "@id": undefined }), "field-missing r.line[1].@id"],
    [line({ N: 1 }), "field-unknown r.line[1].N"],
    [line({ "@n": 1 }), "field-unknown r.line[1].@n"],
    [line({ "#text": "x" }), "field-unknown r.line[1].#text"],
    [line({ n: 1.5 }), "value-malformed r.line[1].n"],
    [line({ n: [1] }), "field-wrong-kind r.line[1].n"],
    [line({ n: null }), "not-nillable r.line[1].n"],
    [line({ "@id": "x" }), "value-malformed r.line[1].@id"],
    [line({ "@xsi:type": "Other" }), "field-wrong-kind r.line[1].@xsi:type"],
    [line({ ref: "nowhere" }), "dangling-idref r.line[1].ref"],
    [order({ line: ["x"] }), "field-wrong-kind r.line[0]"],
    [order({ b: "x" }), "unexpected-element r.b"],
    [order({ a: undefined }), "unexpected-element r.line[0]"],
    [order({ a: undefined, b: "" }), "field-empty r.b"],
    [order({ a: "\0" }), "write-bad-character r.a"],
    [line({ "@xsi:type": Object.create(null) }), "field-wrong-kind r.line[1].@xsi:type"],
    [order({ a() {} }), "field-wrong-kind r.a"],
    [order({ ints: ["1 2"] }), "field-wrong-kind r.ints"],
    [order({ line: (async function* () {})() }), "object-async r.line"],
    [{ R: {} }, "field-unknown R"],
    [{}, "object-root "],
  ];
  assertEquals(cases.map(([value]) => refusalOf(ORDER, value)), cases.map(([, expected]) => expected));
  assertEquals(
    assertThrows(() => stringify(order({ lines: [] }), { schema: ORDER })).message,
    "The field lines is not in the schema; expected line, date, a, b, ints (at r.lines)",
  );
});

Deno.test("an attribute that cannot be written is named in the path", () => {
  const schema = schemaOf(element("r", "anyType"));
  assertEquals(refusalOf(schema, { r: { "@a": "x", "@{urn:o}b": "\0" } }), "write-bad-character r.@{urn:o}b");
  assertEquals(refusalOf(schema, { r: { "@a": "x", "@b c": "y" } }), "write-bad-name r.@b c");
});

const simple = (content) => `<x:element name="r"><x:simpleType>${content}</x:simpleType></x:element>`;
const restricted = (base, facet, value) =>
  simple(`<x:restriction base="x:${base}"><x:${facet} value="${value}"/></x:restriction>`);
const patterned = (base, pattern) => restricted(base, "pattern", pattern);
const unionOf = (members) => simple(`<x:union memberTypes="${members.replace(/\w+/g, "x:$&")}"/>`);

Deno.test("values are spelt as their type needs", () => {
  const date = new Date("2025-01-31T10:00:00Z");
  const cases = [
    [element("r", "date"), date, "2025-01-31"],
    [element("r", "dateTime"), date, "2025-01-31T10:00:00.000Z"],
    [element("r", "hexBinary"), new Uint8Array([1, 255]), "01FF"],
    [element("r", "base64Binary"), new Uint8Array([1, 255]), "Af8="],
    [element("r", "integer"), 10n ** 22n, "1" + "0".repeat(22)],
    [element("r", "decimal"), 1e-7, "0.0000001"],
    [patterned("boolean", "[01]"), true, "1"],
    [patterned("int", "\\d{3}"), 7, "007"],
    [patterned("decimal", "-\\d+\\.\\d\\d"), -7.5, "-7.50"],
    [patterned("double", "\\d\\.\\dE-\\d"), 0.01, "1.0E-2"],
    [element("r", "time"), date, "10:00:00.000Z"],
    [element("r", "gYear"), date, "2025"],
    [element("r", "gYearMonth"), date, "2025-01"],
    [element("r", "gMonthDay"), date, "--01-31"],
    [element("r", "gMonth"), date, "--01"],
    [element("r", "gDay"), date, "---31"],
    [patterned("date", ".*Z"), date, "2025-01-31Z"],
    [patterned("dateTime", "[^.]*\\+.*"), date, "2025-01-31T10:00:00+00:00"],
    [patterned("hexBinary", "[a-f]*"), new Uint8Array([255]), "ff"],
    [patterned("string", ".{3}"), 7, "007"],
    [patterned("string", "\\+\\d"), 7, "+7"],
    [patterned("string", "[\\d\\-]*"), date, "2025-01-31"],
    [restricted("token", "enumeration", "1"), true, "1"],
    [element("r", "string"), -0, "0"],
    [element("r", "boolean"), 1, "1"],
    [unionOf("gYear date dateTime"), date, "2025-01-31T10:00:00.000Z"],
    [unionOf("gYear gYearMonth date"), date, "2025-01-31"],
    [unionOf("hexBinary int"), new Uint8Array([0, 0, 0]), "000000"],
    [unionOf("int double"), -Infinity, "-INF"],
  ];
  for (const [body, r, text] of cases) assertEquals(stringify({ r }, { schema: schemaOf(body) }), `<r>${text}</r>`);
});

Deno.test("a value is not changed into another to make it fit", () => {
  const cases = [
    [restricted("string", "minLength", 3), 7, "value-too-short"],
    [restricted("string", "maxLength", 12), new Date(0), "value-too-long"],
    [restricted("string", "maxLength", 1), true, "value-too-long"],
    [element("r", "hexBinary"), 255, "value-malformed"],
    [element("r", "base64Binary"), 123, "value-malformed"],
    [element("r", "int"), true, "value-malformed"],
    [element("r", "string"), NaN, "field-wrong-kind"],
    [element("r", "anyType"), Infinity, "field-wrong-kind"],
  ];
  for (const [body, r, code] of cases) assertEquals(refusalOf(schemaOf(body), { r }), `${code} r`);
});

Deno.test("the value of a union is written so that the same member reads it", () => {
  assertBound(schemaOf(unionOf("boolean int")), "<r>+1</r>", { r: 1 });
  assertBound(schemaOf(unionOf("boolean double")), "<r>0.0</r>", { r: 0 });
  assertBound(schemaOf(unionOf("boolean int")), "<r>1</r>", { r: true });
  const schema = schemaOf(unionOf("QName anyURI"));
  assertEquals(assertBound(schema, "<r>urn:a</r>", { r: "urn:a" }), "<r>urn:a</r>");
  assertEquals(assertBound(schema, '<r xmlns:p="u">p:a</r>', { r: "{u}a" }), '<r xmlns:ns1="u">ns1:a</r>');
  assertEquals(refusalOf(schemaOf(unionOf("QName int")), { r: "p:a" }), "field-unbound-prefix r");
});

Deno.test("bytes and dates of another realm are single values", () => {
  const schema = schemaOf(rootOf(sequence(element("h", "hexBinary", MANY), element("d", "date"))));
  const [h, d] = runInNewContext("[new Uint8Array([16, 32]), new Date(0)]");
  assertEquals(stringify({ r: { h, d } }, { schema }), "<r><h>1020</h><d>1970-01-01</d></r>");
});

/** The schema of a model in DTD syntax over one-letter names, with counts in braces. */
function schemaFor(model) {
  const stack = [[]];
  const COUNTS = { "": [1, 1], "?": [0, 1], "*": [0, "unbounded"], "+": [1, "unbounded"] };
  for (const [, token, count] of model.matchAll(/([\w()|])([?*+]|\{\d,\d\}|)/g)) {
    const [min, max] = COUNTS[count] ?? count.match(/\d/g);
    const occurs = `minOccurs="${min}" maxOccurs="${max}"`;
    if (token === "(") stack.push([]);
    else if (token === "|") stack.at(-1).kind = "choice";
    else if (token !== ")") stack.at(-1).push(element(token, "int", occurs));
    else {
      const group = stack.pop();
      const kind = group.kind ?? "sequence";
      stack.at(-1).push(`<x:${kind} ${occurs}>${group.join("")}</x:${kind}>`);
    }
  }
  return schemaOf(rootOf(stack[0][0]));
}

const namesIn = (xml) => xml.match(/(?<=<)[a-q]/g)?.join("") ?? "";
const upTo = (length) => Array.from({ length }, (_, i) => i);

Deno.test("children come in an order that the model accepts", () => {
  const cases = [
    ["(a,b,c)", { c: 1, a: 1, b: 1 }, "abc"],
    ["(a,b)*", { b: upTo(2), a: upTo(2) }, "abab"],
    ["(a*,b,a)", { a: upTo(3), b: 1 }, "aaba"],
    ["((a,b?)*,c)", { c: 1, b: upTo(2), a: upTo(2) }, "ababc"],
    ["((a,b)|(b,c,a))", { a: 1, b: 1, c: 1 }, "bca"],
    ["(c,(a|b)*)", { b: upTo(2), a: upTo(1), c: 1 }, "cbba"],
  ];
  for (const [model, r, names] of cases) assertEquals(namesIn(stringify({ r }, { schema: schemaFor(model) })), names);
  assertEquals(refusalOf(schemaFor("(a,b)*"), { r: { a: upTo(3), b: upTo(2) } }), "missing-element r");
  assertEquals(refusalOf(schemaFor("(a,b)*"), { r: { a: upTo(2), b: [1, "x"] } }), "value-malformed r.b[1]");
});

Deno.test("long lists that take turns are ordered, or refused, without a long search", () => {
  const schema = schemaFor("((a,b{2,3},c?)*,d?,e?)");
  const r = { e: 1, c: upTo(700), b: upTo(7500), a: upTo(3000) };
  assertEquals(parseObjectSync(stringify({ r }, { schema }), { schema }), { r });
  assertThrows(() => stringify({ r: { ...r, b: upTo(9001) } }, { schema }), XmlError);
});

Deno.test("any valid document of a random model is written again, with its keys reversed", () => {
  const count = fc.constantFrom("", "", "?", "*", "+", "{2,3}");
  const group = (member) =>
    fc.tuple(fc.array(member, { minLength: 1, maxLength: 3 }), fc.constantFrom(",", ",", "|"), count)
      .map(([members, separator, count]) => `(${members.join(separator)})${count}`);
  const leaf = fc.tuple(fc.constantFrom(..."abcd"), count).map((parts) => parts.join(""));
  const texts = fc.sample(fc.stringMatching(/^[a-d]{0,7}$/), { seed: 1, numRuns: 400 });
  let written = 0;
  for (const model of fc.sample(group(fc.oneof(leaf, group(leaf))), { seed: 1, numRuns: 300 })) {
    let schema;
    try {
      schema = schemaFor(model);
    } catch (error) {
      assertEquals(error.details.rule, "cos-nonambig");
      continue;
    }
    const regExp = new RegExp(`^${model.replace(/(?<!\d),/g, "")}$`);
    for (const text of texts.filter((text) => regExp.test(text)).slice(0, 30)) {
      const { r } = parseObjectSync(`<r>${[...text].map((name, i) => `<${name}>${i}</${name}>`).join("")}</r>`, {
        schema,
      });
      const xml = stringify({ r: Object.fromEntries(Object.entries(r).reverse()) }, { schema });
      assertEquals(parseObjectSync(xml, { schema }).r, r, `${model} ${text}`);
      written++;
    }
  }
  assert(written > 1000, `${written}`);
});

Deno.test("namespaces are declared once, on the root, with the caller's prefixes or the schema's", () => {
  const body = rootOf(sequence(element("a", "int", `nillable="1" ${MANY}`)));
  const target = 'targetNamespace="urn:t" elementFormDefault="qualified"';
  const write = (attributes, a, prefixes) => stringify({ r: { a } }, { schema: schemaOf(body, attributes), prefixes });
  assertEquals(write(target, [1]), '<r xmlns="urn:t"><a>1</a></r>');
  assertEquals(write(`${target} xmlns:t="urn:t"`, [1]), '<t:r xmlns:t="urn:t"><t:a>1</t:a></t:r>');
  assertEquals(write(`${target} xmlns:t="urn:t"`, [1], { "": "urn:t" }), '<r xmlns="urn:t"><a>1</a></r>');
  assertEquals(write(target, [1], { p: "urn:t" }), '<p:r xmlns:p="urn:t"><p:a>1</p:a></p:r>');
  assertEquals(write('targetNamespace="urn:t"', [1]), '<ns1:r xmlns:ns1="urn:t"><a>1</a></ns1:r>');
  const nils = '<r xmlns="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><a>1</a><a xsi:nil="true"/></r>';
  assertEquals(write(target, [1, null]), nils);
  assertEquals(write(target, [1, null].values()), nils);
});

Deno.test("a stream takes an async iterable only as fast as it is read, and ends it when cancelled or wrong", async () => {
  let taken = 0;
  let ended = 0;
  async function* lines(n) {
    try {
      for (;;) yield { "@id": ++taken, n };
    } finally {
      ended++;
    }
  }
  const reader = stringifyToStream(order({ line: lines(1) }), { schema: ORDER }).getReader();
  assert(new TextDecoder().decode((await reader.read()).value).includes('<a/><line id="1"><n>1</n></line>'));
  await reader.cancel();
  assert(taken < 10_000);
  await assertRejects(() => new Response(stringifyToStream(order({ line: lines("x") }), { schema: ORDER })).text());
  assertEquals(ended, 2);

  const schema = schemaFor("((a,b)*,c*)");
  const r = { c: ReadableStream.from(upTo(3)), b: ReadableStream.from(upTo(2)), a: new Set(upTo(2)) };
  assertEquals(namesIn(await new Response(stringifyToStream({ r }, { schema })).text()), "ababccc");
});

Deno.test("a list that turns out empty does not decide a choice", () => {
  const r = { c: [].values(), a: upTo(2), b: upTo(2) };
  assertEquals(namesIn(stringify({ r }, { schema: schemaFor("(c*|(a,b)*)") })), "abab");
});

Deno.test("a deep value is written without recursion, and one that contains itself is refused", () => {
  const schema = schemaOf(
    `<x:complexType name="Node">${sequence(element("e", "Node", 'minOccurs="0"'))}</x:complexType>${
      element("e", "Node")
    }`,
  );
  let value = {};
  for (let i = 0; i < 9000; i++) value = { e: value };
  assertEquals(validateSync(stringify(value, { schema }), { schema }), []);
  const cycle = {};
  cycle.e = cycle;
  assertEquals(refusalOf(schema, cycle), "object-cycle e.e");
});

Deno.test("indent leaves text alone, and fragment takes several roots", () => {
  const schema = schemaOf(element("r", "anyType"));
  assertEquals(stringify({ r: { a: [""], "#text": "x" } }, { schema, indent: 2 }), "<r>x<a/></r>");
  assertEquals(stringify({ r: [{ a: [""] }, {}] }, { schema, fragment: true }), "<r><a/></r><r/>");
});
