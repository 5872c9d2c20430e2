import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { parseObject, parseObjectSync, selectObjects, XmlError } from "../../entries/objects.ts";
import { assertReads, warningsOf } from "./_support.js";

const node = (name, attributes = {}, ...children) => ({ name, attributes, children });

Deno.test("an element with no attributes or children is its text, as it is", async () => {
  await assertReads("<a/>", { a: "" });
  await assertReads("<a> 007\r\n</a>", { a: " 007\n" });
  await assertReads("<!--x--><a>x<![CDATA[<y>]]><!--c-->z<?p?>&amp;</a>\n", { a: "x<y>z&" });
});

Deno.test("any other element is an object", async () => {
  await assertReads(`<a x="1"/>`, { a: { "@x": "1" } });
  await assertReads(`<a x="1"> </a>`, { a: { "@x": "1", "#text": " " } });
  await assertReads(`<a xmlns="u" xmlns:p="v">\n <p:b p:c="1"/>\n <d/>\n</a>`, {
    a: { "@xmlns": "u", "@xmlns:p": "v", "p:b": { "@p:c": "1" }, d: "" },
  });
});

Deno.test("a name that repeats is an array, also when it returns after another", async () => {
  await assertReads("<a><b>1</b><b>2</b><b>3</b></a>", { a: { b: ["1", "2", "3"] } });
  await assertReads("<a><b>1</b><c/><b>2</b><b>3</b><c/><b>4</b></a>", { a: { b: ["1", "2", "3", "4"], c: ["", ""] } });
  await assertReads("<r><a><b/><b/></a><a><b/></a></r>", { r: { a: [{ b: ["", ""] }, { b: "" }] } });
});

Deno.test("among children, text is joined without the runs of white space alone", async () => {
  await assertReads("<a> x <b/> <c/> y </a>", { a: { "#text": " x  y ", b: "", c: "" } });
  await assertReads("<a><b/> <!--c-->x<![CDATA[ ]]><b/>&#32;</a>", { a: { b: ["", ""], "#text": " x " } });
  await assertReads("<a><b/>\u00a0</a>", { a: { b: "", "#text": "\u00a0" } });
  await assertReads("<r><a>x<b/></a><a><b/></a></r>", { r: { a: [{ "#text": "x", b: "" }, { b: "" }] } });
});

Deno.test("the DTD's defaults and entities count, and a skipped entity stays a reference", async () => {
  await assertReads(`<!DOCTYPE a [<!ATTLIST a d CDATA "x"><!ENTITY e "<b>q</b>">]><a z="1">&e;</a>`, {
    a: { "@z": "1", "@d": "x", b: "q" },
  });
  await assertReads(`<!DOCTYPE a SYSTEM "a.dtd"><a y="&u;">p&u;s</a>`, { a: { "@y": "&u;", "#text": "p&u;s" } });
});

Deno.test("every name is an own property, and no prototype is touched", async () => {
  const xml = `<__proto__ __proto__="1"><constructor><prototype/></constructor><__proto__><polluted/></__proto__>
    <toString/><__proto__/><hasOwnProperty/></__proto__>`;
  const value = JSON.parse(`{"__proto__": {"@__proto__": "1", "constructor": {"prototype": ""},
    "__proto__": [{"polluted": ""}, ""], "toString": "", "hasOwnProperty": ""}}`);
  await assertReads(xml, value);
  const tag = `<a __proto__="1"/>`;
  await assertReads(tag, { a: { ["__proto__"]: "1" } }, { attributePrefix: "" });
  await assertReads(tag, node("a", { ["__proto__"]: "1" }), { form: "tree" });
  await assertReads("<a><__proto__>1</__proto__></a>", { a: { ["__proto__"]: { polluted: true } } }, {
    convert: { ["__proto__"]: () => ({ polluted: true }) },
  });
  assertEquals({}.polluted, undefined);
});

Deno.test("the tree keeps all order, with comments and instructions", async () => {
  await assertReads(
    `<!--out--><p c="1">a<![CDATA[b]]> <i>c</i><!--d--><?e f?><![CDATA[]]><br/></p><?out?>`,
    node("p", { c: "1" }, "ab ", node("i", {}, "c"), { comment: "d" }, { target: "e", data: "f" }, node("br")),
    { form: "tree" },
  );
  const { children: [first, second] } = parseObjectSync("<a><b/><b/></a>", { form: "tree" });
  assert(first.children !== second.children && first.attributes !== second.attributes);
});

Deno.test("the first element whose order is lost gives one warning, with its line", async () => {
  const cases = [
    ["<r>\n<a><b/></a>\n <p>x\n<b/></p><q>y<b/></q></r>", ["order-of-text", { name: "p" }, 3, 2]],
    ['<!DOCTYPE r [<!ENTITY e "<b/>x">]>\n<r>\n <p>&e;</p></r>', ["order-of-text", { name: "p" }, 3, 2]],
    ["<r>\n<p><b/>\nx</p></r>", ["order-of-text", { name: "p" }, 2, 1]],
    ["<r>\n<a>\n<b/><c/><b/><c/></a></r>", ["order-of-children", { name: "a", child: "b" }, 2, 1]],
  ];
  for (const [xml, expected] of cases) {
    const selected = [];
    await selectObjects(xml, "r", { onWarning: (warning) => selected.push(warning) }).toArray();
    // The second parse knows the names, and so takes the scanner's fast way.
    for (const warnings of [warningsOf(xml), warningsOf(xml), warningsOf(xml, { arrays: ["b"] }), selected]) {
      assertEquals(warnings.map(({ code, details, line, column }) => [code, details, line, column]), [expected]);
    }
    assertEquals(warningsOf(xml, { form: "tree" }), []);
  }
  assertEquals(warningsOf(`<r a="1">\n<b x="1">t</b>\n<b/>\n<c/>\n</r>`), []);
});

Deno.test("trim trims text, and leaves out what is then empty", async () => {
  const xml = `<a><b> x\u00a0</b><c n=" 1 "> </c><d> y <e/> z </d></a>`;
  await assertReads(xml, { a: { b: "x\u00a0", c: { "@n": " 1 " }, d: { "#text": "y  z", e: "" } } }, { trim: true });
  await assertReads("<a> <b> x </b> </a>", node("a", {}, node("b", {}, "x")), { trim: true, form: "tree" });
});

Deno.test("attributePrefix and textKey name the keys, and one key never stands for two things", async () => {
  const options = { attributePrefix: "", textKey: "value" };
  await assertReads(`<a id="1">x<b><value/></b></a>`, { a: { id: "1", value: "x", b: { value: "" } } }, options);
  for (
    const [xml, key] of [
      [`<a id="1"><b/><id/></a>`, "id"],
      [`<a value="1">x</a>`, "value"],
      [`<a>x<value/></a>`, "value"],
      [`<a><value/>x</a>`, "value"],
    ]
  ) {
    const error = assertThrows(() => parseObjectSync(`<r>\n${xml}</r>`, options), XmlError);
    assertEquals([error.code, error.details, error.line], ["key-clash", { name: "a", key }, 2]);
  }
});

Deno.test("localNames drops prefixes and declarations, but no value", async () => {
  const xml = `<s:a xmlns:s="u" xmlns="v"><s:b s:n="1"/><b xmlns:t="w">x</b><c xml:lang="de" lang="en"/></s:a>`;
  const value = { a: { b: [{ "@n": "1" }, "x"], c: { "@xml:lang": "de", "@lang": "en" } } };
  await assertReads(xml, value, { localNames: true });
  await assertReads(xml, value, { localNames: true, namespaces: false });
  await assertReads(`<s:a xmlns:s="u" s:n="1"/>`, node("a", { n: "1" }), { localNames: true, form: "tree" });
});

Deno.test("prefixes give the same keys whichever the document chose", async () => {
  const prefixes = { s: "urn:soap", "": "urn:app" };
  const value = { "s:Body": { "@xmlns:s": "urn:soap", "@xmlns": "urn:app", id: { "@s:n": "1" } } };
  await assertReads(`<e:Body xmlns:e="urn:soap" xmlns:m="urn:app"><m:id e:n="1"/></e:Body>`, value, { prefixes });
  await assertReads(`<s:Body xmlns:s="urn:soap" xmlns="urn:app"><id s:n="1"/></s:Body>`, value, { prefixes });
  await assertReads(`<a xmlns="urn:soap"/>`, node("s:a", { "xmlns:s": "urn:soap" }), { prefixes, form: "tree" });
});

Deno.test("a name from another namespace cannot pass for one with the caller's prefix", async () => {
  await assertReads(
    `<a xmlns:s="urn:other" xmlns:o="urn:o"><s:Body s:n="1" xml:lang="en"/><o:b/></a>`,
    { a: { "@xmlns:o": "urn:o", "{urn:other}Body": { "@{urn:other}n": "1", "@xml:lang": "en" }, "o:b": "" } },
    { prefixes: { s: "urn:soap" } },
  );
});

Deno.test("depth is bounded only by the limit", async () => {
  const depth = 100_000;
  const xml = "<a>".repeat(depth) + "1" + "</a>".repeat(depth);
  const limits = { maxDepth: Infinity };
  let value = parseObjectSync(xml, { limits, convert: { a: (text) => [text] } });
  let tree = await parseObject(xml, { limits, form: "tree" });
  for (let i = 0; i < depth; i++) [value, tree] = [value.a, tree.children[0]];
  assertEquals([value, tree], [["1"], "1"]);
  assertEquals(assertThrows(() => parseObjectSync(xml), XmlError).code, "max-depth");
});

Deno.test("bad input and bad options are refused", async () => {
  for (const options of [{}, { arrays: ["a"] }]) {
    assertEquals(assertThrows(() => parseObjectSync("<a></b>", options), XmlError).code, "mismatched-end-tag");
    assertEquals((await assertRejects(() => parseObject("<a/><b/>", options), XmlError)).kind, "syntax");
    assertEquals(assertThrows(() => parseObjectSync("<a/>", { ...options, fragment: true }), XmlError).kind, "usage");
  }
  const wrong = [
    { form: "compact" },
    { attributePrefix: null },
    { textKey: 1 },
    { arrays: "item" },
    { arrays: true, form: "tree" },
    { convert: { a: "number" } },
    { convert: new Map() },
    { prefixes: { a: 1 } },
    { schema: {} },
  ];
  for (const options of wrong) {
    const { code, details } = await assertRejects(() => parseObject("<a/>", options), XmlError);
    assertEquals([code, details.name], ["invalid-option", Object.keys(options)[0]]);
  }
});
