/** Libraries written for other DOMs, run unmodified on our nodes. */
import { assert, assertEquals } from "@std/assert";
import fontoxpath from "fontoxpath";
import crypto from "xml-crypto";
import xpath from "xpath";
import { DOMParser, parseDocumentSync, serialize } from "../../entries/dom.ts";

const SHOP = `<?style plain?><shop xmlns="urn:shop" xmlns:m="urn:money" xml:lang="en"><!--stock-->` +
  `<item id="tea" m:price="3">Tea &amp; <b>milk</b></item><item id="jam" m:price="4.5"><![CDATA[<Jam>]]></item></shop>`;
const PREFIXES = { s: "urn:shop", m: "urn:money" };

const shop = () => new DOMParser().parseFromString(SHOP, "application/xml");

Deno.test("xpath selects nodes and computes values", () => {
  const document = shop();
  const select = (path) => xpath.useNamespaces(PREFIXES)(path, document);
  const names = (path) => select(path).map((node) => node.nodeName);
  assert(select("//s:item[@m:price > 4]")[0] === document.documentElement.lastChild);
  assertEquals(select("sum(//@m:price)"), 7.5);
  assertEquals(select("string(/)"), "Tea & milk<Jam>");
  assertEquals(select("string(id('jam')/preceding-sibling::*/@id)"), "tea");
  assertEquals(select("count(//s:b[lang('en')]/ancestor::node())"), 3);
  assertEquals(select("string(//s:b/namespace::m)"), "urn:money");
  assertEquals(names("//s:b | //comment() | //@id | /processing-instruction()"), [
    "style",
    "#comment",
    "id",
    "b",
    "id",
  ]);
});

Deno.test("fontoxpath evaluates XPath 3.1", () => {
  const document = shop();
  const options = { namespaceResolver: (prefix) => PREFIXES[prefix] ?? null };
  const strings = (path) => fontoxpath.evaluateXPathToStrings(path, document, null, null, options);
  assertEquals(strings("for $i in reverse(//s:item) return $i/@id || '=' || $i/@m:price"), ["jam=4.5", "tea=3"]);
  assertEquals(strings("//s:item"), ["Tea & milk", "<Jam>"]);
  assertEquals(strings("(//s:b | //@id | /*) ! name()"), ["shop", "id", "b", "id"]);
  assert(fontoxpath.evaluateXPathToFirstNode("//*:b", document) === document.querySelector("b"));
});

Deno.test("fontoxpath builds and updates our nodes", () => {
  const document = parseDocumentSync(`<list><old/><keep n="1"/></list>`);
  const update = `delete node //old, replace value of node //@n with 2, insert node <new a="b">c</new> into /list`;
  fontoxpath.executePendingUpdateList(fontoxpath.evaluateUpdatingExpressionSync(update, document).pendingUpdateList);
  assertEquals(serialize(document), `<list><keep n="2"/><new a="b">c</new></list>`);
});

Deno.test("xml-crypto's four canonicalizers give canonical XML", () => {
  const text =
    `<r z='1' xmlns:u="urn:u" xmlns:p="urn:p" a="&#9;&quot;"><!--c--><p:e p:b="2" c="3"/><![CDATA[<]]>&#13;</r>`;
  const canonical = (name) => new crypto[name]().process(parseDocumentSync(text).documentElement, {});
  const inclusive =
    `<r xmlns:p="urn:p" xmlns:u="urn:u" a="&#x9;&quot;" z="1"><!--c--><p:e c="3" p:b="2"></p:e>&lt;&#xD;</r>`;
  const exclusive = `<r a="&#x9;&quot;" z="1"><!--c--><p:e xmlns:p="urn:p" c="3" p:b="2"></p:e>&lt;&#xD;</r>`;
  assertEquals(canonical("C14nCanonicalizationWithComments"), inclusive);
  assertEquals(canonical("C14nCanonicalization"), inclusive.replace("<!--c-->", ""));
  assertEquals(canonical("ExclusiveCanonicalizationWithComments"), exclusive);
  assertEquals(canonical("ExclusiveCanonicalization"), exclusive.replace("<!--c-->", ""));
});

Deno.test("xml-crypto canonicalizes a whole document, and a subtree with the namespaces that it inherits", () => {
  const document = shop();
  const canonicalizer = new crypto.ExclusiveCanonicalization();
  const jam = `<item id="jam" m:price="4.5">&lt;Jam&gt;</item>`;
  const whole = canonicalizer.process(document, {});
  assert(whole.startsWith(`<?style plain?>\n<shop xmlns="urn:shop" xml:lang="en"><item xmlns:m="urn:money"`), whole);
  assertEquals(
    canonicalizer.process(document.getElementById("jam"), {}),
    jam.replace("<item", `<item xmlns="urn:shop" xmlns:m="urn:money"`),
  );
});
