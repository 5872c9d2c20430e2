import { assertEquals } from "@std/assert";
import { validateSync } from "../../../mod.ts";
import { codesOf, reasonsOf, rootOf, schemaOf } from "./_support.js";

/** `a b? c*` as a model, and `a b` as children. */
const OCCURS = { "?": 'minOccurs="0"', "*": 'minOccurs="0" maxOccurs="unbounded"' };
const model = (kind, members, occurs = "") =>
  `<x:${kind} ${occurs}>${
    members.replace(/(\w+)([?*]?)/g, (_, name, mark) => `<x:element name="${name}" ${OCCURS[mark] ?? ""}/>`)
  }</x:${kind}>`;
const documentOf = (children) => `<r>${children.map((name) => `\n<${name}/>`).join("")}\n</r>`;

/** Every way to make one mistake in a list of children. */
function* mistakes(children) {
  for (const [i, name] of children.entries()) {
    const without = children.toSpliced(i, 1);
    yield without;
    yield children.with(i, "typo");
    for (let j = 0; j < children.length; j++) {
      yield without.toSpliced(j, 0, name);
      yield children.toSpliced(j, 0, name);
      yield children.with(i, children[j]).with(j, name);
    }
    yield children.toSpliced(i, 0, "extra");
  }
}

Deno.test("one missing, extra, misspelt, repeated, moved or swapped child gives one error", () => {
  const cases = [
    [model("sequence", "a b c d e"), "a b c d e"],
    [model("sequence", "a? b c? d e? f"), "a b c d e f"],
    [model("sequence", "a? b? c? d"), "a b c d"],
    [model("all", "a b c? d"), "d b c a"],
    [
      `<x:sequence>${model("choice", "a b")}${model("sequence", "c d", 'minOccurs="0"')}${
        model("sequence", "e")
      }</x:sequence>`,
      "b c d e",
    ],
  ];
  for (const [content, children] of cases) {
    const schema = schemaOf(rootOf(content));
    const counts = [...mistakes(children.split(" "))].map((list) => [list, codesOf(schema, documentOf(list)).length]);
    assertEquals(counts.filter(([, count]) => count > 1), []);
    assertEquals(counts.filter(([, count]) => count === 1).length > counts.length / 4, true);
  }
});

Deno.test("validation goes on after a mistake, in the same parent and in the misplaced child", () => {
  const schema = schemaOf(rootOf(model("sequence", "a b c d e f").replace('"c"', '"c" type="x:int"')));
  const lines = (children) => validateSync(documentOf(children.split(" ")), { schema }).map(({ line }) => line);
  assertEquals(lines("a c d f"), [3, 3, 5]);
  assertEquals(lines("x a b c d e"), [2, 5, 8]);
  assertEquals(lines("a b b b b c"), [4, 7, 8]);
});

Deno.test("an error has its rule, its path with positions, and the line of the tag", () => {
  const line = `<x:element name="line" maxOccurs="unbounded"><x:complexType><x:sequence>
    <x:element name="id" type="x:int"/></x:sequence></x:complexType></x:element>`;
  const schema = schemaOf(
    rootOf(`<x:sequence>${line}</x:sequence>`),
    'targetNamespace="u" elementFormDefault="qualified"',
  );
  const good = "<p:line><p:id>1</p:id></p:line>\n".repeat(200);
  const xml = `<r xmlns="u" xmlns:p="u">\n${good}<p:line><p:id\n>\nx\n</p:id></p:line><p:line>\n</p:line></r>`;
  const errors = validateSync(xml, { schema });
  assertEquals(errors.map(({ kind, line, details }) => [kind, line, details.path, details.rule.split(".")[0]]), [
    ["validity", 202, "/r/p:line[201]/p:id", "cvc-datatype-valid"],
    ["validity", 206, "/r/p:line[202]", "cvc-complex-type"],
  ]);
});

Deno.test("a long list keeps its start, the nearest spelling and the required element", () => {
  const schema = schemaOf(rootOf(model("sequence", "a? b? c? d? e? f? colour? g? h? last")));
  assertEquals(reasonsOf(schema, "<r><color/><last/></r>"), [
    "<color> is not allowed here in <r>; expected <a>, <b>, <c>, <d>, <colour>, … or <last>",
  ]);
  const messages = { "missing-element": "<{name}> endet zu früh; erwartet: {expected}", "or": "oder" };
  assertEquals(reasonsOf(schema, "<r><g/><x/></r>", { messages }), [
    "<x> is not allowed here in <r>; expected <h> oder <last>",
  ]);
  assertEquals(reasonsOf(schema, "<r><g/></r>", { messages }), ["<r> endet zu früh; erwartet: <last>"]);
});

Deno.test("where no content can be valid, nothing is expected", () => {
  assertEquals(reasonsOf(schemaOf(rootOf("<x:choice/>")), "<r/>"), ["<r> ends too early; expected nothing"]);
  assertEquals(reasonsOf(schemaOf(""), "<r/>", { messages: { nothing: "nichts" } }), [
    "<r> is not declared in the schema; expected nichts",
  ]);
});

Deno.test("a wrong namespace declaration is one error, however many elements it moves", () => {
  const schema = schemaOf(rootOf(model("sequence", "a b c")), 'targetNamespace="u"');
  assertEquals(reasonsOf(schema, "<r><a/><b/><c/></r>"), ['<r> has the namespace ""; expected "u"']);
  assertEquals(reasonsOf(schema, '<r xmlns="u"><a/><b/><c/></r>'), ['<a> has the namespace "u"; expected ""']);
  assertEquals(reasonsOf(schema, '<s xmlns="u"><a/></s>'), ["<s> is not declared in the schema; expected <r>"]);
});

Deno.test("a misspelt attribute is not also a missing one", () => {
  const schema = schemaOf(rootOf('<x:attribute name="currency" use="required"/>'));
  assertEquals(reasonsOf(schema, '<r curency="EUR"/>'), [
    "The attribute curency is not allowed on <r>; expected currency",
  ]);
  assertEquals(reasonsOf(schema, "<r/>"), ["<r> lacks the required attribute currency"]);
  assertEquals(codesOf(schema, '<r currency="EUR" b=""/>'), ["unexpected-attribute"]);
});

Deno.test("content of the wrong kind is one error for each element", () => {
  const schema = schemaOf(
    `<x:element name="n" type="x:int"/><x:element name="e"><x:complexType/></x:element>${
      rootOf(model("sequence", "a*"))
    }`,
  );
  assertEquals(codesOf(schema, "<n>x<b/><b/></n>"), ["element-in-text"]);
  assertEquals(codesOf(schema, "<e> <b/> <b/></e>"), ["must-be-empty"]);
  assertEquals(codesOf(schema, "<e><!-- --><![CDATA[]]></e>"), []);
  assertEquals(reasonsOf(schema, "<r>\n <a/>\n x<a/>y</r>"), [
    'The text "x" is not allowed in <r>; expected <a> or </r>',
  ]);
});

Deno.test("content that an unread entity hides is an error, not a verdict", () => {
  const schema = schemaOf(rootOf(model("sequence", "a b")));
  assertEquals(codesOf(schema, '<!DOCTYPE r [<!ENTITY e SYSTEM "e">]><r>&e;<b/></r>'), ["unresolved-entity"]);
  assertEquals(codesOf(schema, '<!DOCTYPE r SYSTEM "r.dtd"><r>&e;<b/></r>'), ["unread-content"]);
});

Deno.test("what a state or an element remembers does not pass for something else", () => {
  const schema = schemaOf(rootOf(model("choice", "a b", 'maxOccurs="unbounded"')));
  assertEquals(codesOf(schema, "<r> <a/>x<a/></r>"), ["unexpected-text"]);
  assertEquals(codesOf(schema, '<r><a/><a/><a xmlns="u"/></r>'), ["wrong-namespace"]);
  assertEquals(codesOf(schema, '<r><a/><a/><b/><b/><a/><b/><a/><a xmlns="u"/></r>'), ["wrong-namespace"]);
});
