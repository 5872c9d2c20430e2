import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { compileSchema, compileSchemaSync } from "../../../entries/schema.ts";
import { mapResolver, XmlError } from "../../../mod.ts";
import { compileFiles, inNamespace, isValid, refusal, xsd } from "./support.js";

const keys = (schema) => [...schema.elements.keys()];
const ruleOf = (files) => assertThrows(() => compileFiles(files), XmlError).details.rule;
const [A, B] = ["a", "b"].map(inNamespace);
const usesB = (attributes) =>
  xsd(`<import namespace="urn:b" ${attributes}/><element name="r" type="b:T"/>`, `xmlns:b="urn:b"`);
const b = xsd(`<simpleType name="T"><restriction base="xs:int"/></simpleType>`, B);

Deno.test("a chameleon takes the namespace of each document that includes it", () => {
  const schema = compileFiles({
    "main.xsd": xsd(`<include schemaLocation="lib/c.xsd"/><import namespace="urn:b" schemaLocation="lib/b.xsd"/>`, A),
    "lib/b.xsd": xsd(`<include schemaLocation="c.xsd"/>`, B),
    "lib/c.xsd": xsd(`<element name="c" type="T"/><complexType name="T"/>`),
  });
  assertEquals(keys(schema), ["{urn:a}c", "{urn:b}c"]);
  assertStrictEquals(schema.elements.get("{urn:b}c").type, schema.types.get("{urn:b}T"));
});

Deno.test("a document must have the namespace that is expected of it", () => {
  assertEquals(ruleOf({ "main.xsd": xsd(`<include schemaLocation="b"/>`, A), b }), "src-include.2.1");
  assertEquals(ruleOf({ "main.xsd": xsd(`<import namespace="urn:c" schemaLocation="b"/>`), b }), "src-import.3.1");
  assertEquals(ruleOf({ "main.xsd": xsd(`<import namespace="urn:a"/>`, A) }), "src-import.1.1");
});

Deno.test("each document is asked for once, with its namespace and a signal that aborts at the end", async () => {
  const requests = [];
  const resolve = (request) => {
    requests.push(request);
    assert(!request.signal.aborted);
    return Promise.resolve(new Response(b));
  };
  const main = usesB(`schemaLocation="../b.xsd"`).replace(/<xs:import.*?>/, "$&$&");
  await compileSchema(main, { resolve, baseUrl: "https://example.org/x/main.xsd" });
  assertEquals(requests.map((request) => ({ ...request })), [{
    url: "https://example.org/b.xsd",
    systemId: "../b.xsd",
    publicId: null,
    baseUrl: "https://example.org/x/main.xsd",
    namespace: "urn:b",
  }]);
  assert(requests[0].signal.aborted);
});

Deno.test("an import without a location is served by another source, or else by resolve", () => {
  let calls = 0;
  assert(isValid("<r>1</r>", compileSchemaSync([usesB(""), b], { resolve: () => (calls++, null) })));
  assertEquals(calls, 0);
  assert(
    isValid("<r>1</r>", compileSchemaSync(usesB(""), { resolve: ({ namespace }) => namespace === "urn:b" ? b : null })),
  );
  // The page of a namespace is often no schema.
  compileSchemaSync(xsd(`<import namespace="urn:b"/>`), { resolve: () => "<html><br></html>" });
});

Deno.test("a document that cannot be read is a warning, and the error that follows names it", async () => {
  const failures = [
    undefined,
    () => null,
    () => Promise.reject(new Error("offline")),
    () => new Response("", { status: 404 }),
    () => new ReadableStream({ pull: (stream) => stream.error(new Error("reset")) }),
  ];
  for (const resolve of failures) {
    const warnings = [];
    const options = { resolve, onWarning: (warning) => warnings.push(warning) };
    const error = await assertRejects(() => compileSchema(usesB(`schemaLocation="gone.xsd"`), options), XmlError);
    assertEquals([error.kind, error.details.rule], ["schema", "src-resolve"]);
    assertStringIncludes(error.message, "gone.xsd");
    assertEquals(warnings.map(({ code, details }) => [code, details.url]), [["schema-unread", "gone.xsd"]]);
    await compileSchema(xsd(`<include schemaLocation="gone.xsd"/>`), options);
  }
});

Deno.test("a mistake in an included document has that document's URL", () => {
  for (const [kind, other] of [["schema", xsd("\n<element/>")], ["syntax", xsd("\n<annotation>")]]) {
    const error = assertThrows(
      () => compileFiles({ "main.xsd": xsd(`<include schemaLocation="other"/>`), other }),
      XmlError,
    );
    assertEquals([error.kind, error.url, error.line], [kind, "other", 2]);
  }
});

Deno.test("a URL is read by resolve, and wrong calls are refused", async () => {
  const url = new URL("https://example.org/b.xsd");
  assertEquals((await compileSchema([url], { resolve: mapResolver({ [url]: b }) })).types.size, 1);
  assertEquals(refusal(url, { resolve: () => null }).kind, "io");
  assertEquals(refusal(url).code, "invalid-option");
  assertEquals(refusal(b, { resolve: {} }).code, "invalid-option");
  assertEquals(refusal([]).code, "invalid-source");
  assertEquals(refusal(new Response(b)).code, "invalid-source");
  assertEquals(refusal(url, { resolve: () => Promise.resolve(b) }).code, "async-resolver");
});

Deno.test("the signal stops a compilation whose resolver never answers", async () => {
  const controller = new AbortController();
  let request;
  const resolve = (asked) => new Promise(() => request = asked);
  const compiling = compileSchema(usesB(`schemaLocation="b"`), { resolve, signal: controller.signal });
  controller.abort(new RangeError("stop"));
  await assertRejects(() => compiling, RangeError, "stop");
  assert(request.signal.aborted);
});

Deno.test("a stream is cancelled when its document is wrong", async () => {
  let cancelled = false;
  const stream = new ReadableStream({ pull: (to) => to.enqueue("<a>".repeat(99)), cancel: () => cancelled = true });
  await assertRejects(() => compileSchema(stream), XmlError);
  assert(cancelled);
});

Deno.test("the xml: and xsi: attributes need no file, and neither does the DTD for schemas", () => {
  const source = `<!DOCTYPE xs:schema SYSTEM "http://www.w3.org/2001/XMLSchema.dtd" [<!ENTITY name "r">]>` + xsd(
    `<import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
     <import namespace="http://www.w3.org/2001/XMLSchema-instance"/>
     <element name="&name;"><complexType><attributeGroup ref="xml:specialAttrs"/><attribute ref="xsi:type"/></complexType></element>`,
    `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`,
  );
  const notes = [];
  const schema = compileSchemaSync(source, {
    resolve: ({ url }) => (notes.push(url), null),
    onWarning: (w) => notes.push(w.code),
  });
  assertEquals(notes, ["http://www.w3.org/2001/xml.xsd"]);
  const attributes = [`lang="de-CH"`, `lang=""`, `space="preserve"`, `lang="de_CH"`, `space="keep"`];
  assertEquals(attributes.map((each) => isValid(`<r xml:${each}/>`, schema)), [true, true, true, false, false]);
});

Deno.test("one document may arrive twice, and includes may form a circle", () => {
  const main = xsd(`<include schemaLocation="other"/><element name="a"/>`);
  const other = xsd(`<include schemaLocation="main"/><element name="b"/>`);
  const onWarning = (warning) => assert(false, warning.message);
  assertEquals(keys(compileSchemaSync([main, other], { resolve: mapResolver({ main, other }), onWarning })), [
    "a",
    "b",
  ]);
});

Deno.test("of two imports that define a name the first counts, but two includes must not clash", () => {
  const warnings = [];
  const both = (tag) => ["b", "b2"].map((file) => `<${tag} schemaLocation="${file}"/>`).join("");
  const files = { b, b2: b.replace("xs:int", "xs:date") };
  const schema = compileFiles({ ...files, "main.xsd": xsd(both(`import namespace="urn:b"`)) }, {
    onWarning: ({ code, url }) => warnings.push(code, url),
  });
  assertEquals([schema.types.get("{urn:b}T").base.name, ...warnings], ["int", "schema-duplicate", "b2"]);
  assertEquals(ruleOf({ ...files, "main.xsd": xsd(both("include"), B) }), "sch-props-correct.2");
});

const original = xsd(
  `<simpleType name="S"><restriction base="xs:int"/></simpleType>
   <group name="g"><sequence><element name="a" type="S" maxOccurs="2"/></sequence></group>
   <attributeGroup name="h"><attribute name="x"/></attributeGroup>
   <element name="r"><complexType><group ref="g"/><attributeGroup ref="h"/></complexType></element>`,
);
const redefining = (file, content) => xsd(`<redefine schemaLocation="${file}">${content}</redefine>`);

Deno.test("redefinitions reach into the redefined document, and build on each other", () => {
  const bound = (facet) => `<simpleType name="S"><restriction base="S">${facet}</restriction></simpleType>`;
  const schema = compileFiles({
    original,
    middle: redefining("original", bound(`<minInclusive value="1"/>`)),
    "main.xsd": redefining(
      "middle",
      `${bound(`<maxInclusive value="5"/>`)}
       <group name="g"><sequence><group ref="g"/><element name="b"/></sequence></group>
       <attributeGroup name="h"><attributeGroup ref="h"/><attribute name="y"/></attributeGroup>`,
    ),
  });
  assertEquals([0, 3, 6].map((n) => isValid(`<r x="" y=""><a>${n}</a><b/></r>`, schema)), [false, true, false]);
});

Deno.test("a redefinition must build on the original, or restrict it", () => {
  const cases = {
    "src-expredef": `<group name="other"><sequence/></group>`,
    "src-redefine.5": `<simpleType name="S"><restriction base="xs:int"/></simpleType>`,
    "src-redefine.6.1.1": `<group name="g"><choice><group ref="g"/><group ref="g"/></choice></group>`,
    "src-redefine.6.1.2": `<group name="g"><choice><group ref="g" minOccurs="0"/></choice></group>`,
    "rcase-NameAndTypeOK.2": `<group name="g"><sequence><element name="a" type="S" maxOccurs="3"/></sequence></group>`,
    "derivation-ok-restriction.2.2": `<attributeGroup name="h"><attribute name="y"/></attributeGroup>`,
  };
  for (const [rule, content] of Object.entries(cases)) {
    assertEquals(ruleOf({ original, "main.xsd": redefining("original", content) }), rule);
  }
  const empty = `<attributeGroup name="h"/>`;
  assertEquals(ruleOf({ "main.xsd": redefining("gone", empty) }), "src-redefine.1");
  const circle = xsd(`<include schemaLocation="main.xsd"/>${empty}`);
  assertEquals(ruleOf({ circle, "main.xsd": redefining("circle", empty) }), "src-redefine.2");
});

Deno.test("a redefined group's reference to itself may stand inside an element", () => {
  const wrapped = `<element name="w"><complexType><group ref="g"/></complexType></element>`;
  const files = (members) => ({
    original,
    "main.xsd": redefining("original", `<group name="g"><sequence>${members}</sequence></group>`),
  });
  assert(isValid("<r><w><a>1</a></w></r>", compileFiles(files(wrapped))));
  assertEquals(ruleOf(files(`<group ref="g"/>${wrapped}`)), "src-redefine.6.1.1");
});

Deno.test("a redefinition that finds no original names the document that could not be read", () => {
  const files = {
    part: xsd(`<include schemaLocation="gone"/>`),
    "main.xsd": redefining("part", `<attributeGroup name="h"/>`),
  };
  const { code, details } = assertThrows(() => compileFiles(files));
  assertEquals([code, details.url], ["schema-undefined-unread", "gone"]);
});

Deno.test("a document that is not well-formed is reported with its URL and line", () => {
  const files = { part: xsd(`\n<element name="a">\n`), "main.xsd": xsd(`<include schemaLocation="part"/>`) };
  const { kind, url, line } = assertThrows(() => compileFiles(files));
  assertEquals([kind, url, line], ["syntax", "part", 3]);
});

Deno.test("an include is not answered by the namespace of the document that has it", () => {
  const files = { "urn:b": xsd(`<include schemaLocation="part"/>`, B), part: b };
  const resolve = ({ namespace, url }) => files[namespace] ?? files[url];
  assert(isValid("<r>1</r>", compileSchemaSync(usesB(""), { resolve })));
});
