import { assert, assertEquals } from "@std/assert";
import { parseDocumentSync, serialize } from "../../entries/dom.ts";
import { elements, ids } from "./_support.js";

const written = async (...args) => (await elements(...args)).map((element) => serialize(element));

Deno.test("a match keeps all of its content", async () => {
  const item = `<i k="v">a<![CDATA[<]]><!--c--><?p d?><b/></i>`;
  assertEquals(await written(`<r><!--x-->${item}y<i/></r>`, "i"), [item, "<i/>"]);
});

Deno.test("matches inside each other are separate trees, in document order", async () => {
  const found = await elements("<a>1<a>2<a>3</a></a><a>4</a></a>", "a");
  found[0].firstElementChild.textContent = "";
  assertEquals(found.map((element) => element.textContent), ["14", "23", "3", "4"]);
  for (const element of found) assert(element.ownerDocument.documentElement === element);
});

Deno.test("a match declares the namespaces in scope, and no others", async () => {
  const xml = `<r xmlns="urn:d" xmlns:p="urn:old" xmlns:q="urn:q"><x xmlns:gone="urn:gone"/>
    <s xmlns:p="urn:p"><i type="p:t" xmlns:q="urn:own"/></s><s xmlns=""><i/></s></r>`;
  const [first, second] = await elements(xml, "i");
  assertEquals([null, "p", "q", "gone"].map((p) => first.lookupNamespaceURI(p)), ["urn:d", "urn:p", "urn:own", null]);
  assertEquals(serialize(first), `<i type="p:t" xmlns:q="urn:own" xmlns="urn:d" xmlns:p="urn:p"/>`);
  assertEquals(serialize(second), `<i xmlns:p="urn:old" xmlns:q="urn:q"/>`);
});

Deno.test("a match keeps attribute defaults, the XML version and the URL", async () => {
  const xml = `<?xml version="1.1"?><!DOCTYPE r [<!ATTLIST i k CDATA "v">]><r><i>&#1;</i></r>`;
  const [item] = await elements(xml, "i", { baseUrl: "https://example.org/a.xml" });
  assertEquals(item.baseURI, "https://example.org/a.xml");
  const copy = parseDocumentSync(serialize(item.ownerDocument)).documentElement;
  assertEquals([copy.getAttribute("k"), copy.textContent], ["v", "\x01"]);
});

Deno.test("a skipped entity stays as a reference", async () => {
  const [item] = await elements(`<!DOCTYPE r SYSTEM "r.dtd"><r><i>&e;</i></r>`, "i");
  assertEquals([item.firstChild.nodeType, item.firstChild.nodeName], [5, "e"]);
});

Deno.test("a match can come from an entity", async () => {
  const xml = `<!DOCTYPE r [<!ENTITY t "x"><!ENTITY e "<i>&t;</i>">]><r>&e;</r>`;
  const [item] = await elements(xml, "i", { entityReferences: true });
  assertEquals([item.firstChild.nodeName, item.textContent], ["t", "x"]);
});

Deno.test("the options of the DOM apply", async () => {
  assertEquals(await written("<a><!--c--></a>", "a", { comments: false }), ["<a/>"]);
  assertEquals((await elements("<a/>", "a", { dialect: "w3c" }))[0].getAttribute("missing"), "");
});

Deno.test("with fragment, the top-level elements are siblings", async () => {
  const fragment = { fragment: true };
  const log = `<e id="1" xmlns:p="urn:p"><l>a</l></e>text<f/><e id="2"><l>b</l></e><e id="3"><l>b</l></e>`;
  const documents = ["1", "2"].map((id) => `<?xml version="1.0"?><e id="${id}"/>`).join("\n");
  assertEquals(await ids(log, "/e", fragment), "1 2 3");
  assertEquals(await ids(log, "/e[l='b'][2]", fragment), "3");
  assertEquals(await ids(documents, "/e", fragment), "1 2");
  assertEquals((await elements(log, "l", fragment)).map((l) => l.outerHTML), [
    '<l xmlns:p="urn:p">a</l>',
    "<l>b</l>",
    "<l>b</l>",
  ]);
  assertEquals((await elements(documents, "e", fragment)).map((e) => e.outerHTML), ['<e id="1"/>', '<e id="2"/>']);
});
