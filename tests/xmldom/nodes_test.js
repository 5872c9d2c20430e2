import { assert, assertEquals, assertFalse, assertInstanceOf, assertStrictEquals, assertThrows } from "@std/assert";
import xmldom9 from "@xmldom/xmldom";
import * as main from "../../mod.ts";
import * as ours from "../../entries/xmldom.ts";
import { describe, nodesOf, parse, VERSIONS } from "./_support.js";

const ALL_KINDS = '<!DOCTYPE a SYSTEM "a.dtd"><a xmlns:p="urn:p" p:b="1">t<![CDATA[c]]><!--d--><?e f?><p:g/></a>';

Deno.test("every export of xmldom is here, and its constants are equal", async () => {
  for (const name of Object.keys(xmldom9)) assertEquals(typeof ours[name], typeof xmldom9[name], name);
  for (const name of ["MIME_TYPE", "NAMESPACE", "DOMExceptionName", "ExceptionCode"]) {
    assertEquals({ ...ours[name] }, { ...xmldom9[name] }, name);
  }
  const { default: entities } = await import("@xmldom/xmldom/lib/entities.js");
  assertEquals([ours.XML_ENTITIES, ours.entityMap.nbsp], [{ ...entities.XML_ENTITIES }, "\xa0"]);
  assertStrictEquals(ours.default.DOMParser, ours.DOMParser);
});

Deno.test("parsed, cloned, imported and inserted nodes are all of xmldom's classes", () => {
  const document = parse(ALL_KINDS);
  const target = parse("<z/>");
  const theirs = new xmldom9.DOMParser().parseFromString(ALL_KINDS, "text/xml");
  const roots = [document, theirs, main.parseDocumentSync(ALL_KINDS)].map((from) =>
    target.importNode(from.documentElement, true)
  );
  for (const root of roots) assertEquals(describe(root), describe(theirs.documentElement));
  target.documentElement.innerHTML = "<b c='d'>e</b>";
  for (const node of [document, document.cloneNode(true), target, ...roots].flatMap(nodesOf)) {
    for (const each of [node, ...node.attributes ?? []]) {
      assertStrictEquals(each.constructor, ours[each.constructor.name]);
      assertInstanceOf(each, ours.Node);
    }
  }
  assertEquals(String(document.cloneNode(true)), ALL_KINDS);
  assertEquals(new ours.XMLSerializer().serializeToString(theirs), ALL_KINDS);
});

Deno.test("the main entry is unchanged, and takes these nodes", () => {
  const text = `<?xml version="1.0"?>\n${ALL_KINDS}`;
  const plain = main.parseDocumentSync(text);
  const document = parse(text);
  for (const node of [...nodesOf(plain), ...nodesOf(plain.importNode(document.documentElement, true))]) {
    assert(String(node).startsWith("[object "), node.nodeName);
    assertFalse("filter" in node.childNodes);
  }
  assertFalse(Object.hasOwn(plain, "documentElement"));
  assertEquals(main.serialize(document.documentElement), main.serialize(plain.documentElement));
  assert(main.parseDocumentSync(main.serialize(document)).isEqualNode(plain));
  assertEquals(document.querySelector("g").tagName, "p:g");
});

Deno.test("a document refuses a second root or doctype with a DOMException", () => {
  const document = parse(ALL_KINDS);
  for (const node of [document.createElement("b"), document.implementation.createDocumentType("b")]) {
    assertEquals(
      assertThrows(() => document.appendChild(node), ours.DOMException).code,
      ours.DOMException.HIERARCHY_REQUEST_ERR,
    );
  }
  document.replaceChild(document.createElement("b"), document.documentElement);
  assertEquals(document.documentElement.tagName, "b");
  const made = new ours.DOMException(8, "gone");
  assertEquals([made.name, made.code, made.message], ["NotFoundError", 8, "gone"]);
});

for (const { version, theirs, type } of VERSIONS) {
  const onBoth = (text, use) =>
    assertEquals(...[ours, theirs].map((library) => use(new library.DOMParser().parseFromString(text, type), library)));

  Deno.test(`a list by tag name catches up as in xmldom ${version}`, () => {
    onBoth("<a><b n='1'/><b n='2'/><b n='3'/></a>", (document) => {
      const list = document.getElementsByTagName("b");
      document.documentElement.removeChild(list[0]);
      return [list[0], list.item(0), list[0], list.length].map(String);
    });
  });

  Deno.test(`a list by class follows the attribute, as in xmldom ${version}`, () => {
    onBoth("<a><b class='x'/><c/></a>", (document) => {
      const list = document.getElementsByClassName("x");
      document.documentElement.lastChild.setAttribute("class", "y x");
      return String(list);
    });
  });

  Deno.test(`names and a program's own properties can be set, as in xmldom ${version}`, () => {
    onBoth("<a x='1'><b/></a>", ({ documentElement: root }) => {
      Object.assign(root, {
        tagName: "p:c",
        nodeName: "p:c",
        prefix: "p",
        localName: "c",
        namespaceURI: "urn:p",
        mark: 7,
      });
      Object.assign(root.attributes[0], { name: "y", nodeName: "y" });
      return [String(root), root.cloneNode(false).mark, root.cloneNode(false).lineNumber];
    });
  });

  Deno.test(`removeChild of a grandchild does as in xmldom ${version}`, () => {
    onBoth("<a><b><c/><d/><e/></b></a>", (document) => {
      try {
        document.removeChild(document.getElementsByTagName("d")[0]);
      } catch (error) {
        return error.name;
      }
      return String(document);
    });
  });

  Deno.test(`new documents are written as by xmldom ${version}`, () => {
    onBoth("<a/>", (_, { DOMImplementation }) => {
      const implementation = new DOMImplementation();
      const doctype = implementation.createDocumentType("svg", '"-//A//B"', '"b.dtd"');
      const document = implementation.createDocument(ours.NAMESPACE.SVG, "svg", doctype);
      document.insertBefore(document.createProcessingInstruction("xml", 'version="1.0"'), doctype);
      document.documentElement.appendChild(document.createElement("g")).setAttribute("xlink:href", "#a");
      return [String(document), String(implementation.createDocument("", "", 0)), implementation.hasFeature("Tea")];
    });
  });

  Deno.test(`the serializer takes the arguments of xmldom ${version}`, () => {
    const filter = (node) =>
      node.nodeType === 8 || node.nodeName === "p:b" ? null : node.nodeType === 3 ? "<raw/>" : node;
    const strict = { requireWellFormed: true };
    onBoth(ALL_KINDS, (document, { XMLSerializer }) => {
      const write = (node, ...args) => {
        try {
          return new XMLSerializer().serializeToString(node, ...args);
        } catch (error) {
          return error.code;
        }
      };
      const section = document.createCDATASection("");
      section.appendData("a]]>b");
      const nodes = [
        document,
        section,
        document.createComment("-->"),
        document.createElement("a b"),
        document.createProcessingInstruction("a", "?>"),
      ];
      const calls = version === "0.8"
        ? [[], [true], [false, filter], [false, null, strict]]
        : [[], [filter], [{ nodeFilter: filter }], [strict], [{ splitCDATASections: false }]];
      return nodes.map((node) => calls.map((args) => write(node, ...args)));
    });
  });
}

Deno.test("createHTMLDocument", () => {
  const [mine, theirs] = [ours, xmldom9].map(({ DOMImplementation }) =>
    new DOMImplementation().createHTMLDocument("a < b")
  );
  assertEquals([String(mine), mine.type], [String(theirs), theirs.type]);
});

Deno.test("the serializer writes no declaration twice, and quotes a doctype's ids", () => {
  const implementation = new ours.DOMImplementation();
  const document = implementation.createDocument("urn:p", "p:a", implementation.createDocumentType("p:a", "", "a.dtd"));
  document.documentElement.setAttribute("xmlns:p", "urn:p");
  assertEquals(String(document), '<!DOCTYPE p:a SYSTEM "a.dtd"><p:a xmlns:p="urn:p"/>');
});

Deno.test("a deep tree is parsed, copied and written without recursion", () => {
  const text = "<a>".repeat(50_000) + "x" + "</a>".repeat(50_000);
  const options = { limits: { maxDepth: Infinity } };
  assert(String(parse(text, options).cloneNode(true)) === text);
  assert(String(parse("<b/>").importNode(main.parseDocumentSync(text, options).documentElement, true)) === text);
});

Deno.test("the option version overrules what the call suggests", () => {
  const missing = (document) => document.documentElement.getAttribute("b");
  assertEquals(missing(parse("<a/>", { version: "0.8" })), "");
  assertEquals(missing(new ours.DOMParser({ version: "0.9" }).parseFromString("<a/>")), null);
  assertEquals(missing(new ours.DOMImplementation({ version: "0.8" }).createDocument(null, "a").cloneNode(true)), "");
  assertEquals(parse("<svg/>", { version: "0.8" }, "image/svg+xml").documentElement.namespaceURI, null);
  assertThrows(() => new ours.DOMParser({ version: "1" }), ours.XmlError, "version");
});
