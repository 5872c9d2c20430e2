import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { asNumber, parseObjectSync, stringify, XmlError } from "../../entries/objects.ts";
import { streamed } from "./_support.js";

const RUNS = { seed: 14, numRuns: 300 };
const name = fc.constantFrom("a", "b", "c", "é", "名", "x.y-z", "__proto__", "constructor", "toString", "xml:lang");
const pieces = fc.constantFrom(..."ab <>&\"'\t\r\n\u0085\u2028é😀", "]]>", "&amp;", "007");
const text = fc.string({ unit: pieces, maxLength: 6 });
const words = text.map((text) => text + "w");
const entries = (key, value) => fc.uniqueArray(fc.tuple(key, value), { selector: ([key]) => key, maxLength: 3 });

const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, text, tie("object")),
  children: fc.oneof(tie("value"), fc.array(tie("value"), { minLength: 2, maxLength: 3 })),
  object: fc.tuple(entries(name.map((name) => "@" + name), text), entries(name, tie("children")), fc.option(words))
    .filter(([attributes, children]) => attributes.length + children.length > 0)
    .map(([attributes, children, text]) =>
      Object.fromEntries([...attributes, ...children, ...text ? [["#text", text]] : []])
    ),
}));

const { node } = fc.letrec((tie) => ({
  node: fc.tuple(name, entries(name, text), fc.array(fc.tuple(tie("child"), text), { maxLength: 3 }))
    .map(([name, attributes, children]) => ({
      name,
      attributes: Object.fromEntries(attributes),
      children: children.flat().filter((child) => child !== ""),
    })),
  child: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom({ comment: " <a> & " }, { comment: "" }, { target: "p", data: "a='>' " }, {
      target: "p",
      data: "",
    }),
    tie("node"),
  ),
}));

Deno.test("a value of the default form reads back the same", () =>
  fc.assert(
    fc.asyncProperty(name, value, fc.boolean(), fc.constantFrom("1.0", "1.1"), async (root, value, indent, version) => {
      const document = { [root]: value };
      const options = { indent, version, declaration: true };
      for (const xml of [stringify(document, options), await streamed(document, options)]) {
        assertEquals(JSON.stringify(parseObjectSync(xml)), JSON.stringify(document));
      }
    }),
    RUNS,
  ));

Deno.test("a tree reads back the same", () =>
  fc.assert(
    fc.property(node, (tree) => {
      const form = "tree";
      assertEquals(JSON.stringify(parseObjectSync(stringify(tree, { form }), { form })), JSON.stringify(tree));
    }),
    RUNS,
  ));

Deno.test("a number reads back the same", () =>
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (n) => {
      const convert = { n: Math.abs(n) <= Number.MAX_SAFE_INTEGER ? asNumber : Number };
      const xml = stringify({ n });
      return /^<n>-?[\d.]+<\/n>$/.test(xml) && parseObjectSync(xml, { convert }).n === n;
    }),
    RUNS,
  ));

Deno.test("any key and text is refused, or reads back as that key and text", () => {
  const unit = fc.constantFrom(..."aab@<>/=\"' &:!?-\0\ud800", "xmlns");
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 3 }), fc.string({ unit, maxLength: 3 }), (key, text) => {
      const document = { r: { [key]: text } };
      let xml;
      try {
        xml = stringify(document);
      } catch (error) {
        outcomes.add("refused");
        return error instanceof XmlError;
      }
      outcomes.add("written");
      assertEquals(parseObjectSync(xml), document);
    }),
    { ...RUNS, numRuns: 3000 },
  );
  assertEquals(outcomes.size, 2);
});
