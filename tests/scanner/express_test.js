/** The express lane never runs inside an internal entity, so the same content in one shows what it has to give. */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { outcome } from "../support/outcome.js";
import { assertErrors, textsOf } from "../support/scanning.js";

const mostly = (usual, ...odd) =>
  fc.oneof(
    { weight: 40, arbitrary: fc.constantFrom(...usual) },
    { weight: 1, arbitrary: fc.constantFrom(...odd) },
  );

const name = mostly(["a", "ab", "b", "é", "p:a", "q:a", "long-name-past-twelve", "long-name-past-twelvE"], "u:a", "1");
const text = mostly(["t", " ", "\n", "\n  ", "\r\n\t", "\r", "é語", "😀", "&quot;", "]", ">"], "]]>", "\x01", "&", "<");
const attribute = fc.tuple(
  mostly([" ", " ", "\n "], ""),
  fc.oneof(name, fc.constantFrom("id", "kind", "xml:lang", "xmlns", "xmlns:q")),
  mostly(["="], " = ", ""),
  mostly(['"v"', "'w'", '" v  w "', '"é😀"', `"'>"`, '"\t"', '"&lt;"', '"p"'], '"<"', "v", '"\ufffe"'),
).map((parts) => parts.join(""));

const { content } = fc.letrec((tie) => ({
  content: fc.array(fc.oneof({ maxDepth: 3 }, text, tie("element"), tie("element")), { maxLength: 3 })
    .map((parts) => parts.join("")),
  element: fc.tuple(name, fc.array(attribute, { maxLength: 3 }), tie("content"), mostly(["", "", " "], "b"))
    .map(([name, attributes, content, tail]) =>
      `<${name}${attributes.join("")}` + (content === "" ? `${tail}/>` : `>${content}</${name}${tail}>`)
    ),
}));

const DECLARATIONS = `<!ELEMENT a (a|b)*><!ELEMENT b EMPTY><!ELEMENT ab ANY>
  <!ATTLIST a id NMTOKENS #IMPLIED kind (v|w) "v"><!ATTLIST ab xmlns:q CDATA "default">`;

async function read(body, value, options) {
  const doctype = `<!DOCTYPE r [${DECLARATIONS}<!ENTITY e "${value}">]>`;
  const { events, invalid, error } = await outcome(`${doctype}<r xmlns:p="p" xmlns:q="q">${body}</r>`, options);
  if (error) return null;
  const start = events.findIndex(({ type }) => type === "startElement");
  return { events: events.slice(start), invalid: invalid.map(({ code }) => code) };
}

for (const options of [{}, { namespaces: false }, { validate: true }, { limits: { maxAttributes: 2, maxDepth: 4 } }]) {
  Deno.test(`the express lane gives what the grammar gives, with ${JSON.stringify(options)}`, async () => {
    const verdicts = { accepted: 0, refused: 0 };
    await fc.assert(
      fc.asyncProperty(content, async (content) => {
        // The lane takes only depths that were reached before, and names that earlier runs have left in the table.
        const body = `<a><a><a/></a></a>${content}`;
        const expected = await read("&e;", body.replace(/[&"]/g, (char) => `&#${char.charCodeAt(0)};`), options);
        assertEquals(await read(body, "", options), expected);
        verdicts[expected ? "accepted" : "refused"]++;
      }),
      { seed: 1, numRuns: 600 },
    );
    assert(verdicts.accepted > 100 && verdicts.refused > 50, JSON.stringify(verdicts));
  });
}

Deno.test("a reference that only starts like a predefined one is not taken for it", async () => {
  const doctype = '<!DOCTYPE a [<!ENTITY quote "1"><!ENTITY apot "2"><!ENTITY quos "3"><!ENTITY ampere "4">]>';
  assertEquals(await textsOf(`${doctype}<a>&quot;&quote;&apos;&apot;&quos;&amp;&ampere;</a>`), [`"1'23&4`]);
  await assertErrors({ "<a>&quot;</a>": "max-name-length 1:4" }, { limits: { maxNameLength: 3 } });
});
