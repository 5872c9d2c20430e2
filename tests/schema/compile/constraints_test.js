import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { compileSchemaSync } from "../../../entries/schema.ts";
import { CASES } from "./cases.js";
import { inNamespace, isValid, refusal, times, XS, xsd } from "./support.js";

Deno.test("each constraint refuses the schema that breaks it, by its name, and takes a near one", () => {
  for (const { rule, wrong, right } of CASES) {
    const error = assertThrows(() => compileSchemaSync(xsd(wrong)), Error, undefined, wrong);
    assertEquals([error.kind, error.details.rule, error.line > 0], ["schema", rule, true], `${wrong}: ${error.stack}`);
    assert(!/\{\w+\}|undefined/.test(error.message), error.message);
    compileSchemaSync(xsd(right));
  }
});

Deno.test("an error has the URL and the line of the schema document, and takes messages", () => {
  const source = xsd(`\n<element name="a"/>\n  <element name="b" type="Money"/>`);
  const error = refusal(source, { baseUrl: "https://example.org/shop.xsd" });
  assertEquals([error.url, error.line, error.column], ["https://example.org/shop.xsd", 3, 3]);
  assertStringIncludes(error.message, "The type Money is not defined");
  assertEquals(refusal(source, { messages: { [error.code]: "{reference} fehlt" } }).reason, "Money fehlt");
});

Deno.test("a wrong facet is reported at its own line", () => {
  const error = refusal(
    xsd(`<simpleType name="S"><restriction base="xs:int">\n<length value="1"/></restriction></simpleType>`),
  );
  assertEquals([error.kind, error.line, error.details.rule], ["schema", 2, "cos-applicable-facets"]);
});

Deno.test("a misplaced element is told what may stand there", () => {
  assertEquals(
    refusal(xsd(`<complexType name="T"><sequence/><element name="a"/></complexType>`)).reason,
    "<xs:element> is not allowed here in <complexType>; " +
      "expected <attribute> | <attributeGroup> | <anyAttribute> | </complexType>",
  );
  assertEquals(refusal("<schema/>").code, "schema-root");
});

Deno.test("wildcards that cannot be combined are refused", () => {
  const extension = (namespace) =>
    xsd(
      `<complexType name="B"><anyAttribute namespace="##other"/></complexType>
       <complexType name="T"><complexContent><extension base="t:B"><anyAttribute namespace="${namespace}"
         processContents="skip"/></extension></complexContent></complexType><element name="a" type="t:T"/>`,
      inNamespace("t"),
    );
  assertEquals(refusal(extension("##local")).details.rule, "cos-aw-union");
  const schema = compileSchemaSync(extension("##targetNamespace"));
  assertEquals(["t:x", "x"].map((name) => isValid(`<t:a xmlns:t="urn:t" ${name}=""/>`, schema)), [true, false]);
});

Deno.test("the syntax of XML Schema 1.1 is refused by name", () => {
  const cases = {
    "<assert>": `<complexType name="T"><assert test="true()"/></complexType>`,
    "<assertion>": `<simpleType name="S"><restriction base="xs:int"><assertion test="1"/></restriction></simpleType>`,
    "<alternative>": `<element name="a"><alternative type="xs:int"/></element>`,
    "<openContent>": `<complexType name="T"><openContent/></complexType>`,
    "<override>": `<override schemaLocation="a.xsd"/>`,
    "<any>": `<complexType name="T"><all><any/></all></complexType>`,
    "notQName": `<complexType name="T"><anyAttribute notQName="a"/></complexType>`,
    "inheritable": `<attribute name="a" inheritable="true"/>`,
    "dateTimeStamp": `<element name="a" type="xs:dateTimeStamp"/>`,
    "substitutionGroup": `<element name="a" substitutionGroup="b c"/>`,
  };
  for (const [feature, body] of Object.entries(cases)) {
    const { code, message } = refusal(xsd(body));
    assertEquals(code, "schema-version", body);
    assertStringIncludes(message, feature);
    assertStringIncludes(message, "1.1");
  }
});

Deno.test("the versioning attributes exclude elements", () => {
  const vc = `xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"`;
  const kept = (condition) => compileSchemaSync(xsd(`<element name="a" vc:${condition}/>`, vc)).elements.has("a");
  for (
    const condition of [
      `minVersion="1.0"`,
      `maxVersion="1.1"`,
      `typeAvailable="xs:int"`,
      `facetUnavailable="xs:assertion"`,
    ]
  ) {
    assert(kept(condition), condition);
  }
  for (
    const condition of [
      `minVersion="1.1"`,
      `maxVersion="1.0"`,
      `typeAvailable="xs:int xs:error"`,
      `facetUnavailable="xs:length"`,
    ]
  ) {
    assert(!kept(condition), condition);
  }
  compileSchemaSync(xsd(`<complexType name="T"><assert vc:minVersion="1.1" test="true()"/></complexType>`, vc));
});

Deno.test("a schema shows its global components, and cannot be changed", () => {
  const schema = compileSchemaSync(xsd(
    `<element name="total" type="t:Money"><annotation><documentation> With <b:i xmlns:b="urn:b">tax</b:i>. </documentation>
       <appinfo>Not this.</appinfo></annotation></element>
     <simpleType name="Money"><restriction base="xs:decimal"/></simpleType><attribute name="currency"/>`,
    inNamespace("t"),
  ));
  const { type, documentation } = schema.elements.get("{urn:t}total");
  assertEquals([type.name, type.base.uri, type.base.name, documentation], ["Money", XS, "decimal", "With tax."]);
  assertEquals([...schema.types.keys(), ...schema.attributes.keys()], ["{urn:t}Money", "{urn:t}currency"]);
  assertThrows(() => schema.elements.clear(), TypeError);
  assertThrows(() => schema.types.set("a", type), TypeError);
  assertThrows(() => schema.types = new Map(), TypeError);
});

Deno.test("block keeps members out of a substitution group", () => {
  const allowed = (head, typeBlock = "") => {
    const schema = compileSchemaSync(xsd(
      `<complexType name="B" ${typeBlock}/>
       <complexType name="E"><complexContent><extension base="B"/></complexContent></complexType>
       <element name="head" type="B" ${head}/><element name="same" substitutionGroup="head"/>
       <element name="extended" type="E" substitutionGroup="same"/>
       <element name="r"><complexType><sequence><element ref="head"/></sequence></complexType></element>`,
    ));
    return ["head", "same", "extended"].filter((name) => isValid(`<r><${name}/></r>`, schema)).join(" ");
  };
  assertEquals(allowed(""), "head same extended");
  assertEquals(allowed(`abstract="true"`), "same extended");
  assertEquals(allowed(`block="extension"`), "head same");
  assertEquals(allowed("", `block="extension"`), "head same");
  assertEquals(allowed(`block="substitution"`), "head");
});

Deno.test("the members of a substitution group restrict their head in any order", () => {
  const choice = (...refs) => `<choice>${refs.map((ref) => `<element ref=${ref}/>`).join("")}</choice>`;
  for (
    const [base, derived] of [[choice('"h"', '"x"'), choice('"b"', '"a"')], [
      choice('"x"', '"h" minOccurs="0"'),
      choice('"x"', '"h"'),
    ]]
  ) {
    compileSchemaSync(xsd(
      `<element name="x"/><element name="h"/><element name="a" substitutionGroup="h"/><element name="b" substitutionGroup="h"/>
       <complexType name="B">${base}</complexType>
       <complexType name="T"><complexContent><restriction base="B">${derived}</restriction></complexContent></complexType>`,
    ));
  }
});

Deno.test("an abstract member restricts its head, whatever other members there are", () => {
  const source = (others, ref) =>
    xsd(`<element name="h" abstract="true"/><element name="m" abstract="true" substitutionGroup="h"/>${others}
      <element name="stranger" abstract="true"/>
      <complexType name="B"><sequence><element ref="h"/></sequence></complexType>
      <complexType name="T"><complexContent><restriction base="B">
        <sequence><element ref=${ref}/></sequence></restriction></complexContent></complexType>`);
  for (const count of [0, 1, 2]) {
    const others = times(count, (index) => `<element name="n${index}" substitutionGroup="h"/>`);
    compileSchemaSync(source(others, `"m"`));
    assertEquals(refusal(source(others, `"stranger"`)).code, "schema-restriction-new");
    assertEquals(refusal(source(others, `"m" maxOccurs="2"`)).code, "schema-restriction-occurs");
  }
});

Deno.test("a document that is all for XML Schema 1.1 is empty, with a warning", () => {
  const warnings = [];
  const source = xsd(
    `<element name="a"/>`,
    `xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"`,
  );
  assertEquals(compileSchemaSync(source, { onWarning: (warning) => warnings.push(warning) }).elements.size, 0);
  assertEquals(warnings.map(({ code, line }) => [code, line]), [["schema-version", 1]]);
});

Deno.test("a name that an annotation has used first is still compiled, and checked", () => {
  const source = (tag) =>
    xsd(`<annotation><appinfo>${tag}</appinfo></annotation>${tag}`, `xmlns:s="${XS}" xmlns:p="urn:p"`);
  assertEquals([...compileSchemaSync(source(`<s:element name="a"/>`)).elements.keys()], ["a"]);
  for (const tag of ["<p:Note/>", `<p:Note a=""/>`, `<p:note a=""/>`, `<s:element name="a" type="none"/>`]) {
    assertEquals(refusal(source(tag)).line, 1, tag);
  }
  assertEquals(refusal(source(`\n<s:element name="a" type="none"/>`)).line, 3);
  assertEquals(refusal(source("<p:Note/>")).code, "schema-child");
});
