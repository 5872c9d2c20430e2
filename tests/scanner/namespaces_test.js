import { assertEquals } from "@std/assert";
import { assertErrors, attributesOf, eventsOf } from "../support/scanning.js";

const XML = "http://www.w3.org/XML/1998/namespace";
const XMLNS = "http://www.w3.org/2000/xmlns/";
const parts = ({ prefix, localName, uri }) => [prefix, localName, uri];

Deno.test("bindings hold for their element and end with it", async () => {
  const document = '<a xmlns="d" xmlns:p="1"><p:b xmlns:p="2" xmlns=""><c/></p:b><p:b/><c/></a>';
  const uris = async (type) => (await eventsOf(document, {}, type)).map(({ uri }) => uri);
  assertEquals(await uris("startElement"), ["d", "2", null, "1", "d"]);
  assertEquals(await uris("endElement"), [null, "2", "1", "d", "d"]);
});

Deno.test("attributes get namespaces by prefix only, also from a later declaration", async () => {
  const [root] = await eventsOf('<a p:x="1" x="2" xml:lang="en" xmlns:p="u" xmlns="d"/>', {}, "startElement");
  assertEquals(root.attributes.map(parts), [
    ["p", "x", "u"],
    [null, "x", null],
    ["xml", "lang", XML],
    ["xmlns", "p", XMLNS],
    [null, "xmlns", XMLNS],
  ]);
  assertEquals([null, "", "u", "d"].map((uri) => root.getAttributeNS(uri, "x")), ["2", "2", "1", null]);
  assertEquals([root.getAttribute("p:x"), root.getAttribute("y")], ["1", null]);
});

Deno.test("defaults from the DTD declare and use namespaces", async () => {
  const document =
    '<!DOCTYPE a [<!ATTLIST a xmlns CDATA "d" p:x CDATA "1" xmlns:p CDATA "u" xml:lang CDATA "en">]><a/>';
  const [root] = await eventsOf(document, {}, "startElement");
  assertEquals([root, ...root.attributes].map(({ uri }) => uri), ["d", XMLNS, "u", XMLNS, XML]);
});

Deno.test("without namespaces, a colon is a name character", async () => {
  const document = '<!DOCTYPE a [<!ATTLIST a:b:c q:r CDATA "">]><a:b:c xmlns="d" xml:x=""/>';
  const [root] = await eventsOf(document, { namespaces: false }, "startElement");
  assertEquals([root, ...root.attributes].map(parts), ["a:b:c", "xmlns", "xml:x", "q:r"].map((n) => [null, n, null]));
});

Deno.test("XML 1.1 can undeclare a prefix", async () => {
  assertEquals((await attributesOf('<?xml version="1.1"?><a xmlns:p=""/>'))[0].value, "");
  await assertErrors({ '<?xml version="1.1"?><a xmlns:p="u"><p:b xmlns:p=""/></a>': "unbound-prefix 1:38" });
});

Deno.test("each namespace constraint has its error", () =>
  assertErrors({
    "<p:a/>": "unbound-prefix 1:2",
    '<a b="" p:x=""/>': "unbound-prefix 1:9",
    "<a:b:c/>": "invalid-qualified-name 1:2",
    '<a p:1=""/>': "invalid-qualified-name 1:4",
    "<xmlns:a/>": "reserved-prefix 1:2",
    '<a xmlns:xml="u"/>': "reserved-namespace 1:4",
    [`<a xmlns="${XML}"/>`]: "reserved-namespace 1:4",
    [`<a xmlns:p="${XMLNS}"/>`]: "reserved-namespace 1:4",
    '<a xmlns:p=""/>': "empty-namespace 1:4",
    '<a xmlns:p="u" xmlns:q="u" p:x="" q:x=""/>': "duplicate-expanded-name 1:35",
    "<?a:b?><a/>": "colon-in-name 1:3",
  }));
