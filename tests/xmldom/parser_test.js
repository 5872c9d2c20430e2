import { assert, assertEquals, assertInstanceOf, assertStrictEquals, assertThrows } from "@std/assert";
import xmldom9 from "@xmldom/xmldom";
import { DOMParser, NAMESPACE, onErrorStopParsing, ParseError, XmlError } from "../../entries/xmldom.ts";
import { describe, parse } from "./_support.js";

const MISMATCH = "<a>\n <b></a>";

Deno.test("what xmldom guesses at is a ParseError, with or without a type or a handler", () => {
  const malformed = [
    "",
    " ",
    "text",
    "<a b=c/>",
    "<a b/>",
    "<a>&</a>",
    "<a>&nbsp;</a>",
    "<p:a/>",
    "<a/><b/>",
    "<a/>x",
    "<a>",
    ' <?xml version="1.0"?><a/>',
    "<a>\x01</a>",
    null,
    undefined,
    new Uint8Array(1),
  ];
  for (const text of malformed) {
    for (const options of [undefined, { onError() {} }, { errorHandler() {} }, { errorHandler: {} }]) {
      for (const type of [undefined, "text/xml"]) {
        assertThrows(() => new DOMParser(options).parseFromString(text, type), ParseError, "", String(text));
      }
    }
  }
});

Deno.test("a ParseError has the position and the XmlError", () => {
  const error = assertThrows(() => parse(MISMATCH), ParseError, "</a> does not close <b>");
  assertEquals([error.name, error.locator], ["ParseError", { lineNumber: 2, columnNumber: 5 }]);
  assertInstanceOf(error.cause, XmlError);
  assertEquals(assertThrows(() => parse("<a><b/></a>", { limits: { maxDepth: 1 } }), ParseError).cause.kind, "limit");
});

Deno.test("each form of handler is called as xmldom calls it", () => {
  const heard = (optionsFor) => {
    const calls = [];
    assertThrows(() => parse(MISMATCH, optionsFor((...args) => void calls.push(args))), ParseError);
    return calls;
  };
  const reason = "</a> does not close <b>, opened at 2:2";
  const located = `[xmldom fatalError]\t${reason}\n@#[line:2,col:5]`;
  assertEquals(
    heard((log) => ({ onError: (level, message, { locator }) => log(level, message, locator.lineNumber) })),
    [["fatalError", reason, 2]],
  );
  assertEquals(heard((log) => ({ errorHandler: (level, message) => log(level, message) })), [["fatalError", located]]);
  assertEquals(heard((log) => ({ errorHandler: (message) => log(message) })), [[located]]);
  assertEquals(heard((log) => ({ errorHandler: { fatalError: log, error: log, warning: log } })), [[located]]);
  assertEquals(heard((log) => ({ errorHandler: { error: log } })), [[located]]);
});

Deno.test("what onError throws is wrapped, as in 0.9, and what errorHandler throws is not, as in 0.8", () => {
  const own = new RangeError("mine");
  const raise = () => {
    throw own;
  };
  assertThrows(() => parse(MISMATCH, { onError: raise }), ParseError, "mine");
  assertStrictEquals(assertThrows(() => parse(MISMATCH, { errorHandler: raise })), own);
});

Deno.test("the option locator", () => {
  const locator = { systemId: "a.xml" };
  assertEquals(parse("<a/>", { locator }).documentURI, "a.xml");
  assertThrows(() => parse(MISMATCH, { locator }));
  assertEquals(locator, { systemId: "a.xml", lineNumber: 2, columnNumber: 5 });
  const root = parse("<a b='c'/>", { locator: false }).documentElement;
  assertEquals([root.lineNumber, root.getAttributeNode("b").lineNumber], [undefined, undefined]);
});

Deno.test("the type and the option xmlns imply namespaces, and HTML's types its entities", () => {
  const cases = [
    ["<p>&nbsp;&check;<br/><i/><a xmlns=''/></p>", "application/xhtml+xml"],
    ["<html><p>&euro;</p><br/><script>if (a > b) c</script></html>", "text/html"],
    ["<svg><g/></svg>", "image/svg+xml"],
    ["<a p:x='1'><p:b/><c xmlns:p='urn:q'><p:d/></c></a>", "text/xml", { xmlns: { "": "urn:a", "p": "urn:p" } }],
    ["<a>\u2028</a>", "text/xml", { normalizeLineEndings: (text) => text }],
  ];
  for (const [text, type, options] of cases) {
    const [mine, theirs] = [parse(text, options, type), new xmldom9.DOMParser(options).parseFromString(text, type)];
    for (const document of [mine, theirs]) document.documentElement.appendChild(document.createElement("B"));
    assertEquals(describe(mine), describe(theirs), text);
  }
  assertEquals(parse("<p/>", {}, "text/html").documentElement.namespaceURI, NAMESPACE.HTML);
});

Deno.test("a declared entity is expanded, unless the handler refuses it", () => {
  for (const root of ["<a>&e;</a>", "<a b='&e;'/>"]) {
    const text = `<!DOCTYPE a [<!ENTITY e "tea">]>${root}`;
    assert(String(parse(text).documentElement).includes("tea"));
    assertThrows(() => parse(text, { onError: onErrorStopParsing }), ParseError, "&e;");
  }
  const text = `<!DOCTYPE a [<!ENTITY e "tea"><!ATTLIST a c CDATA "d">]><a b="&lt;">&amp;</a>`;
  assertEquals(String(parse(text, { onError: onErrorStopParsing })), text);
});

Deno.test("an entity that is not read stays as text, with an error", () => {
  const levels = [];
  const document = parse('<!DOCTYPE a [<!ENTITY e SYSTEM "e.xml">]><a>1&e;2</a>', {
    onError: (level) => levels.push(level),
  });
  assertEquals([document.documentElement.firstChild.data, levels], ["1&e;2", ["error"]]);
  const quiet = '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % e SYSTEM "e.ent">%e;]><a/>';
  assertEquals(String(parse(quiet, { onError: onErrorStopParsing })), quiet);
});

Deno.test("a byte-order mark is dropped, and long text and sections stay whole", () => {
  const long = "é".repeat(300_000);
  const text = `<?xml version="1.0"?>\n<a>${long}<![CDATA[${long}]]><![CDATA[x]]></a>`;
  const document = parse("\ufeff" + text);
  assert(String(document) === text);
  assertEquals(document.documentElement.childNodes.length, 3);
});

Deno.test("a private option is refused", () => {
  assertThrows(() => new DOMParser({ domBuilder: {} }), TypeError, "domBuilder");
});
