/** Schemas and catalogs on the command line. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertBadCalls, commandTests } from "./_support.js";

const schema = (body) =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:o="urn:o" targetNamespace="urn:o"
    elementFormDefault="qualified">${body}</schema>`;
const order = (location, content = "<id>7</id>") =>
  `<order xmlns="urn:o" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"\n xsi:schemaLocation="urn:o ${location}">${content}</order>`;
const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;

const FILES = {
  "xsd/order.xsd": schema(`<include schemaLocation="parts/types.xsd"/><element name="order" type="o:Order"/>`),
  "xsd/parts/types.xsd": schema(`<complexType name="Order"><sequence><element name="id" type="int" default="1"/>
    <element name="price" type="decimal" minOccurs="0"/>
    <element name="weight" type="double" minOccurs="0" maxOccurs="9"/></sequence></complexType>`),
  "broken.xsd": schema(`\n<element name="a" type="o:None"/>`),
  "near.xml": order("xsd/order.xsd"),
  "far.xml": order("https://example.org/order.xsd"),
  "by-url.xml": catalog(`<rewriteURI uriStartString="https://example.org/" rewritePrefix="xsd/"/>`),
  "by-name.xml": catalog(`<uri name="urn:o" uri="xsd/order.xsd"/><public publicId="-//N" uri="dtd/note.dtd"/>`),
  "dtd/note.dtd": `<!ELEMENT note (#PCDATA)><!ENTITY who SYSTEM "who.txt">`,
  "dtd/who.txt": "world",
  "note.xml": `<!DOCTYPE note PUBLIC "-//N" "https://example.org/note.dtd"><note>&who;</note>`,
};

commandTests("schemas and catalogs", FILES, {
  async "--schema validates, and lists every error"(xylem) {
    assertStringIncludes((await xylem("check --validate --schema xsd/order.xsd far.xml")).out, ": valid,");
    const invalid = order("none.xsd", "<id>x</id><price>1,5</price>");
    const { code, out, err } = await xylem("json --schema xsd/order.xsd", invalid);
    assertEquals([code, out, err.match(/^-:2:/gm).length], [1, "", 2]);
    assertStringIncludes((await xylem("check --schema xsd/order.xsd --limit maxErrors=1", invalid)).err, "maxErrors=N");
    const broken = await xylem("check --schema broken.xsd near.xml");
    assertEquals(broken.code, 2);
    assertMatch(broken.err, /^broken\.xsd:3:/);
  },

  async "--validate follows hints to local files, and otherwise says what it needs"(xylem) {
    assertStringIncludes((await xylem("check --validate near.xml")).out, ": valid,");
    const withEntity = `<!DOCTYPE order [<!ENTITY n "x">]>` + order("xsd/order.xsd", "<id>&n;</id>");
    assertMatch((await xylem("check --validate", withEntity)).err, /"x" is not/);
    for (
      const [input, message] of [
        [
          FILES["far.xml"],
          /^-:1:1: .* https:\/\/example\.org\/order\.xsd, which is not downloaded.*--schema.*--catalog/,
        ],
        [order("lost.xsd"), /lost\.xsd, which cannot be read \(no such file\)/],
        [order(""), /pairs/],
        ["<a/>", /no DTD or schema.*--schema/],
      ]
    ) {
      const { code, err } = await xylem("check --validate", input);
      assertEquals(code, 1);
      assertMatch(err, message);
    }
  },

  async "catalogs supply schemas and DTDs"(xylem) {
    for (const name of ["by-url.xml", "by-name.xml"]) {
      assertStringIncludes((await xylem(`check --validate --catalog ${name} far.xml`)).out, ": valid,");
    }
    assertEquals((await xylem("json --catalog by-name.xml note.xml")).out, `{"note":"world"}\n`);
    const env = { XML_CATALOG_FILES: "lost.xml by-name.xml" };
    const { code, err } = await xylem("check --validate far.xml note.xml", "", env);
    assertEquals(code, 0);
    assertMatch(err, /^lost\.xml: warning: .* is ignored.*\n$/);
    assertEquals((await xylem("json note.xml", "", env)).out, `{"note":"&who;"}\n`);
  },

  async "a download gets local files only through a catalog"(xylem, { folder }) {
    const bodies = { ...FILES, "local.xml": order(`file://${folder}/xsd/order.xsd`) };
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      ({ url }) => new Response(bodies[new URL(url).pathname.slice(1)]),
    );
    const origin = `http://127.0.0.1:${server.addr.port}`;
    assertMatch((await xylem(`check --validate ${origin}/local.xml`)).err, /which is a local file/);
    assertMatch((await xylem(`check --validate ${origin}/near.xml`)).err, /which is not downloaded/);
    assertEquals((await xylem(`check --validate --catalog by-name.xml ${origin}/near.xml`)).code, 0);
    assertEquals((await xylem(`check --schema ${origin}/xsd/order.xsd far.xml`)).code, 0);
  },

  async "json and from-json go by the schema"(xylem) {
    const content = "<id>7</id><price>1.50</price><weight>-INF</weight>";
    const { out } = await xylem("json --schema xsd/order.xsd", order("-", content));
    assertEquals(out, `{"order":{"id":7,"price":"1.50","weight":["-INF"]}}\n`);
    const back = await xylem("from-json --schema xsd/order.xsd", `{"order":{"weight":["-INF"],"price":1.50,"id":7}}`);
    assertStringIncludes(back.out.replaceAll(/\bo:|:o(?==)/g, ""), `<order xmlns="urn:o">${content}</order>`);
    const wrong = await xylem("from-json --schema xsd/order.xsd", `{"order":{"id":1,"price":"x"}}`);
    assertEquals([wrong.code, wrong.out], [1, ""]);
    assertStringIncludes(wrong.err, "order.price");
    const two = `<order xmlns="urn:o">${content}</order>`.repeat(2);
    assertEquals((await xylem("json --fragment --schema xsd/order.xsd", two)).out, out + out);
    await assertBadCalls(xylem, {
      "json --schema xsd/order.xsd --array id near.xml": "--schema and --array",
      "json --schema xsd/order.xsd --trim near.xml": "--schema and --trim",
      "json --schema xsd/order.xsd --tree --numbers near.xml": "--tree and --numbers",
      "from-json --schema xsd/order.xsd --tree near.xml": "--schema and --tree",
    });
  },

  async "edit copies an element to which the schema gives a default"(xylem) {
    const input = order("-", "<id/><price>1</price>");
    assertEquals((await xylem("edit --schema xsd/order.xsd --set price=2", input)).out, input.replace(">1<", ">2<"));
  },

  async "types"(xylem) {
    assertMatch((await xylem("types xsd/order.xsd")).out, /type Root = \{ order: Order \}[^]*price\?: string/);
    assertMatch(
      (await xylem("types --numbers", FILES["xsd/order.xsd"].replace("parts", "xsd/parts"))).out,
      /price\?: number/,
    );
    assertEquals((await xylem("types --schema broken.xsd")).code, 1);
  },
});
