import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { mapResolver, scan, scanSync, XmlError } from "../../mod.ts";
import { canonicalXml } from "../support/canonical.js";
import { attributesOf, errorOf, eventsOf, invalidOf, scanned, textsOf, where } from "../support/scanning.js";

const USES_E = '<!DOCTYPE a [<!ENTITY e SYSTEM "e.ent">]><a>x&e;y</a>';

Deno.test("without a resolver, what is skipped is reported, and no reference vanishes", async () => {
  const document =
    '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e SYSTEM "e"><!ENTITY % p SYSTEM "p">%p;<!ATTLIST a d CDATA "">]>' +
    '<a v="&amp;&u;">x&e;y&u;</a>';
  for (const options of [{}, { resolve: () => null }]) {
    const { events, warnings } = await scanned(document, options);
    assertEquals(events.filter(({ type }) => type === "skippedEntity").map(({ name }) => name), [
      "%p",
      "[dtd]",
      "e",
      "u",
    ]);
    assertEquals(warnings.map(({ code }) => code), Array(4).fill("skipped-entity"));
    assertEquals((await attributesOf(document, options)).map(({ value, raw }) => [value, raw]), [["&&u;", "&amp;&u;"]]);
  }
});

Deno.test("validation without the DTD gives one error, which names resolve", async () => {
  const errors = await invalidOf('<!DOCTYPE a SYSTEM "a.dtd"><a><b/>&e;</a>');
  assertEquals(errors.map(({ message }) => message.includes("resolve")), [true]);
});

Deno.test("a declaration that needs a skipped entity is given up whole", async () => {
  const dtd = '<!ENTITY % p SYSTEM "p"><!ATTLIST a %p; v CDATA ">"><![%p;[<!junk>]]><!ENTITY e "%p;>"><!ELEMENT a ANY>';
  const events = await eventsOf('<!DOCTYPE a SYSTEM "d"><a/>', { resolve: mapResolver({ d: dtd }) }, "endDoctype");
  assertEquals([...events[0].dtd.elements.values()], [{ name: "a", model: "ANY", attributes: new Map() }]);
});

Deno.test("a system id is resolved against the entity that declares it", () => {
  const files = { "dtd/a.dtd": '<!ENTITY e PUBLIC " x\n y" "../parts/./e.ent">', "parts/e.ent": "text" };
  for (const root of ["https://example.org/", "", "local/"]) {
    const requests = [];
    const resolve = (request) => requests.push(request) && files[request.url.slice(root.length)];
    const events = [...scanSync('<!DOCTYPE a SYSTEM "dtd/a.dtd"><a>&e;</a>', { resolve, baseUrl: root + "doc.xml" })];
    assertEquals(canonicalXml(events), "<a>text</a>");
    assertEquals(requests[1], {
      url: root + "parts/e.ent",
      systemId: "../parts/./e.ent",
      publicId: "x y",
      baseUrl: root + "dtd/a.dtd",
    });
  }
});

Deno.test("an entity has its own encoding, and ends the runs around it", async () => {
  const bytes = Uint8Array.from('<?xml encoding="latin1"?>\xe9\r\n', (char) => char.charCodeAt(0));
  const options = { resolve: () => Promise.resolve(new Response(bytes)), encoding: "utf-8" };
  assertEquals(await textsOf(USES_E, options), ["x", "é\n", "y"]);
  const events = await eventsOf(
    USES_E,
    { ...options, entityReferences: true, dtdDetails: true },
    "startEntity",
    "textDecl",
  );
  assertEquals(events, [
    { type: "startEntity", name: "e", url: "e.ent", encoding: "ISO-8859-1" },
    { type: "textDecl", version: null, encoding: "latin1", start: 0, end: 25 },
  ]);
});

Deno.test("an error in an entity has that entity's URL and lines", async () => {
  const cases = {
    "\n<b>": "unbalanced-entity 2:4",
    "</a>": "unbalanced-entity 1:1",
    "<b": "unfinished-markup-in-entity 1:3",
    "<![CDATA[": "unfinished-markup-in-entity 1:10",
    '<?xml version="1.0"?>': "malformed-declaration 1:20",
    '<?xml version="1.1" encoding="UTF-8"?>': "entity-version 1:1",
  };
  for (const [text, expected] of Object.entries(cases)) {
    const error = await errorOf(USES_E, { resolve: () => text });
    assertEquals([where(error), error.url], [expected, "e.ent"]);
  }
});

Deno.test("a general entity is streamed, and cancelled with the document", async () => {
  let cancelled = false;
  const resolve = () => new ReadableStream({ pull: (c) => c.enqueue("<b/>"), cancel: () => void (cancelled = true) });
  let count = 0;
  for await (const event of scan(USES_E, { resolve })) if (event.name === "b" && ++count === 1000) break;
  assert(cancelled);
});

Deno.test("a resolver or entity that fails gives an io error with the URL and the cause", async () => {
  const cause = new Error("disk on fire");
  const fail = () => {
    throw cause;
  };
  for (const resolve of [fail, () => Promise.reject(cause), () => new ReadableStream({ pull: fail })]) {
    const error = await assertRejects(
      () => Array.fromAsync(scan(USES_E, { resolve })),
      XmlError,
      "e.ent: disk on fire",
    );
    assertEquals(error.kind, "io");
    assertStrictEquals(error.cause, cause);
  }
  const error = await errorOf(USES_E, { resolve: () => new Response("<gone/>", { status: 404 }) });
  assertEquals(error.message, "Cannot read e.ent: HTTP status 404 (line 1, column 46)");
});

Deno.test("a synchronous parse refuses a resolver that needs waiting for", () => {
  for (const resolve of [() => Promise.resolve("x"), () => Promise.reject(new Error()), () => new Blob(["x"])]) {
    assertEquals(assertThrows(() => [...scanSync(USES_E, { resolve })], XmlError).code, "async-resolver");
  }
});
