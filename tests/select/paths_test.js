import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { XmlError } from "../../core/errors.ts";
import { extract, select } from "../../entries/select.ts";
import { endlessSource, ids } from "./_support.js";

const TREE = `<a id="1">
  <b id="2" x="v"><c id="3"/><a id="4"><b id="5" x=""/></a></b>
  <c id="6" x="it's [a|b]"/>
  <b id="7" x="v"/>
  <b id="8"/>
</a>`;

for (
  const [path, expected] of Object.entries({
    "b": "2 5 7 8",
    "//b": "2 5 7 8",
    "/b": "",
    "/a/b": "2 7 8",
    "a/b": "2 5 7 8",
    "b//b": "5",
    "a//b": "2 5 7 8",
    "/*": "1",
    "/a/*/*": "3 4",
    "b[@x]": "2 5 7",
    "b[@x='']": "5",
    [`*[@x="it's [a|b]"]`]: "6",
    "b[2]": "7",
    "*[2]": "4 6",
    "*[@x][2]": "6",
    "b[3][@x]": "",
    "b[2][1]": "7",
    "/a[1]": "1",
    "c|a|/a/c": "1 3 4 6",
    " a / b [ @x = 'v' ] [ 2 ] |\n c ": "3 6 7",
  })
) {
  Deno.test(`the path ${JSON.stringify(path)}`, async () => assertEquals(await ids(TREE, path), expected));
}

const SPACES = `<r xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:p" xmlns:d="urn:d">
  <e id="1" p:k=""/><p:e id="2" q:k=""/><q:e id="3" k=""/><d:e id="4" xml:lang="en"/><e id="5" xmlns=""/><p:f id="6"/>
</r>`;

Deno.test("names match as they are written", async () => {
  assertEquals(await ids(SPACES, "e"), "1 5");
  assertEquals(await ids(SPACES, "p:e"), "2");
  assertEquals(await ids(SPACES, "p:*"), "2 6");
  assertEquals(await ids(SPACES, "*:e"), "1 2 3 4 5");
  assertEquals(await ids(SPACES, "*[@p:k]"), "1");
  assertEquals(await ids(SPACES, "*[@xml:lang='en']"), "4");
});

Deno.test("prefixes make steps match by URI", async () => {
  const prefixes = { x: "urn:p", "": "urn:d" };
  assertEquals(await ids(SPACES, "x:e", { prefixes }), "2 3");
  assertEquals(await ids(SPACES, "x:*", { prefixes }), "2 3 6");
  assertEquals(await ids(SPACES, "e", { prefixes }), "1 4");
  assertEquals(await ids(SPACES, "r/*", { prefixes }), "1 2 3 4 5 6");
  assertEquals(await ids(SPACES, "*[@x:k]", { prefixes }), "1 2");
  assertEquals(await ids(SPACES, "*[@k]", { prefixes }), "3");
  assertEquals(await ids(SPACES, "q:e", { prefixes }), "3");
  assertEquals(await ids(SPACES, "e", { prefixes: { "": "" } }), "5");
});

Deno.test("prefixed steps work with namespaces off", async () => {
  assertEquals(await ids(SPACES, "q:e|p:*", { namespaces: false }), "2 3 6");
});

Deno.test("any XML name is an ordinary name", async () => {
  const xml = `<r xmlns:constructor="urn:c"><__proto__ id="1"/><constructor:a id="2"/><名.前-𐀀 id="3"/></r>`;
  assertEquals(await ids(xml, "__proto__|constructor:a|名.前-𐀀", { prefixes: {} }), "1 2 3");
});

Deno.test("descendant steps cope with the deepest document", async () => {
  const xml = "<a>".repeat(9_999) + "<b id='1'/>" + "</a>".repeat(9_999);
  assertEquals(await ids(xml, "a//a//a//a//b"), "1");
});

for (
  const [path, code, column] of [
    ["", "unfinished-path", 1],
    ["/", "unfinished-path", 2],
    ["a/", "unfinished-path", 3],
    ["a|", "unfinished-path", 3],
    ["a///b", "invalid-path", 4],
    ["a b", "invalid-path", 3],
    [".", "invalid-path", 1],
    ["a/..", "invalid-path", 3],
    ["a/text()", "invalid-path", 7],
    ["child::a", "invalid-path", 7],
    ["a:b:c", "invalid-path", 4],
    ["*:*", "invalid-path", 3],
    ["a/@x", "attribute-in-path", 3],
    ["a[0]", "invalid-predicate", 3],
    ["a[last()]", "invalid-predicate", 3],
    ["a[1.5]", "invalid-predicate", 3],
    ["a[../b]", "invalid-predicate", 4],
    ["a[/b]", "invalid-predicate", 3],
    ["a[following-sibling::b]", "invalid-predicate", 21],
    ["a[b+1=2]", "invalid-predicate", 4],
    ["a[$b]", "invalid-predicate", 3],
    ["a[contains(b)]", "invalid-predicate", 3],
    ["a[count('b')]", "invalid-predicate", 3],
    ["a[(b]", "invalid-predicate", 5],
    ["a[b or]", "invalid-predicate", 7],
    ["a[@x='v]", "invalid-predicate", 6],
    ["a[@x", "invalid-predicate", 5],
  ]
) {
  Deno.test(`${JSON.stringify(path)} is refused before input is read`, () => {
    const source = endlessSource();
    for (const call of [() => select(source.stream, path), () => extract(source.stream, path, {})]) {
      const error = assertThrows(call, XmlError);
      assertEquals([error.kind, error.code, error.column], ["usage", code, column]);
      assertEquals(error.excerpt, `${path}\n${" ".repeat(column - 1)}^`);
      assertStringIncludes(error.message, `"${path}"`);
    }
    assertEquals([source.pulls, source.stream.locked], [0, false]);
  });
}

Deno.test("wrong arguments are usage errors", () => {
  assertThrows(() => select("<a/>", { lenient: true }), XmlError, "path must be a string");
  for (const prefixes of [null, "urn:a", { a: 1 }, new Map([["a", "urn:a"]])]) {
    assertThrows(() => select("<a/>", "a", { prefixes }), XmlError, "prefixes");
  }
});

Deno.test("path errors can be translated", () => {
  const messages = { "invalid-path": "{found} inattendu, colonne {column}" };
  assertEquals(assertThrows(() => select("", "a!", { messages }), XmlError).message, '"!" inattendu, colonne 2');
});
