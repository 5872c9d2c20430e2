import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { XMLNS_NAMESPACE } from "../../core/_chars.ts";
import { parseSax, serializeEvents, XmlWriter } from "../../entries/sax.ts";
import { scan, scanSync, validate } from "../../entries/scanner.ts";
import { readLocalFile, suiteTest } from "../support/suites.js";
import { bytesOf, contentOf, memorySink } from "../sax/_support.js";

const COPIERS = {
  async XmlWriter(source, parseOptions, options) {
    const sink = memorySink();
    await parseSax(source, new XmlWriter(sink.stream, options), parseOptions);
    return sink.bytes();
  },
  serializeEvents: (source, parseOptions, options) => bytesOf(serializeEvents(scan(source, parseOptions), options)),
  "serializeEvents with all details": (source, parseOptions, options) =>
    bytesOf(serializeEvents(scan(source, { ...parseOptions, entityReferences: true, dtdDetails: true }), options)),
};

for (const [name, copy] of Object.entries(COPIERS)) {
  suiteTest("XMLCONF_DIR", `${name} keeps the content and validity of every well-formed case`, async (cases) => {
    const failures = [];
    const wellFormed = cases.filter(({ type }) => type !== "not-wf");
    assert(wellFormed.length > 1000);
    for (const { id, type, url, bytes, namespaces, entities } of wellFormed) {
      for (const resolve of entities === "none" ? [readLocalFile] : [readLocalFile, undefined]) {
        const options = { namespaces, baseUrl: url, resolve };
        try {
          const written = await copy(bytes, options);
          assertEquals(contentOf(scanSync(written, options)), contentOf(scanSync(bytes, options)));
          if (type === "valid" && resolve) assertEquals(await validate(written, options), []);
        } catch (error) {
          failures.push(`${id}${resolve ? "" : " with no resolver"}: ${error.message.slice(0, 400)}`);
        }
      }
    }
    assertEquals(failures, []);
  });
}

const ENCODINGS =
  "UTF-8 UTF-16 UTF-16LE UTF-16BE UCS-4 UTF-32LE UTF-32BE US-ASCII ISO-8859-1 windows-1252 IBM037 IBM1140";
const AWKWARD = [
  "&",
  "<",
  ">",
  "]",
  "]]>",
  '"',
  "'",
  "\r",
  "\n",
  "\t",
  " ",
  "&amp;",
  "a",
  "é",
  "€",
  "\x7f",
  "\x85",
  "\u2028",
  "\ufeff",
  "😀",
];

/** Events whose prefixes and namespaces clash, and whose text needs every kind of escaping. */
function documents(version) {
  const text = fc.string({ unit: fc.constantFrom(...AWKWARD, version === "1.1" ? "\x01" : "b"), maxLength: 8 });
  const name = (...locals) =>
    fc.tuple(
      fc.constantFrom("", "p:", "q:", "ns1:"),
      fc.constantFrom(...locals),
      fc.constantFrom(null, "urn:1", "urn:é&"),
    )
      .map(([prefix, local, uri]) => ({ name: uri ? prefix + local : local, uri }));
  const attributes = fc.uniqueArray(fc.tuple(name("x", "y"), text).map(([name, value]) => ({ ...name, value })), {
    selector: expanded,
    maxLength: 4,
  });
  const leaf = fc.oneof(
    fc.record({ type: fc.constant("text"), value: text, cdata: fc.boolean() }),
    fc.constantFrom({ type: "comment", value: "-<&>" }, { type: "processingInstruction", target: "p", data: "<? >?" }),
  );
  return fc.letrec((tie) => ({
    node: fc.oneof({ maxDepth: 4 }, leaf, tie("element")),
    element: fc.tuple(name("a", "b"), attributes, fc.array(tie("node"), { maxLength: 4 })).map((
      [name, attributes, children],
    ) => [{ type: "startElement", ...name, attributes }, ...children.flat(), { type: "endElement", ...name }]),
  })).element;
}

const expanded = ({ name, uri }) => `{${uri}}${name.split(":").at(-1)}`;

/** Leaves out what the writer may add or choose: declarations, and the prefixes of attributes. */
const meaningOf = (events) =>
  contentOf([...events].map((event) => ({
    ...event,
    attributes: event.attributes?.filter(({ uri }) => uri !== XMLNS_NAMESPACE).map((a) => ({
      name: expanded(a),
      value: a.value,
    })),
  })));

for (const version of ["1.0", "1.1"]) {
  Deno.test(`generated XML ${version} documents read back the same in every built-in encoding`, async () => {
    for (const [seed, encoding] of ENCODINGS.split(" ").entries()) {
      const property = fc.asyncProperty(documents(version), async (events) => {
        const written = await bytesOf(serializeEvents(events, { encoding, version }));
        assertEquals(meaningOf(scanSync(written)), meaningOf(events));
        assertEquals(meaningOf(scanSync(await COPIERS.XmlWriter(written, {}, { encoding }))), meaningOf(events));
      });
      await fc.assert(property, { seed, numRuns: 40 });
    }
  });
}

Deno.test("indent changes only white space between markup, and a second pass changes nothing", async () => {
  const solid = (events) => meaningOf(events).filter((item) => typeof item !== "string" || /[^ \t\n]/.test(item));
  const property = fc.asyncProperty(documents("1.0"), async (events) => {
    const written = await bytesOf(serializeEvents(events, { indent: 2 }));
    assertEquals(solid(scanSync(written)), solid(events));
    assertEquals(await COPIERS.XmlWriter(written, {}, { indent: 2 }), written);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
