import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { XmlError } from "../../entries/_core.ts";
import { DOMImplementation, DOMImplementationRegistry, serialize } from "../../entries/dom.ts";
import { assertFails } from "./_support.js";

Deno.test("createDocument takes a doctype that has no owner yet", () => {
  const implementation = new DOMImplementation({ dialect: "w3c" });
  const doctype = implementation.createDocumentType("p:a", "pub", "sys");
  assertEquals(doctype.ownerDocument, null);
  const document = implementation.createDocument("urn:p", "p:a", doctype);
  assertStrictEquals(doctype.ownerDocument, document);
  assertStrictEquals(document.implementation, implementation);
  assertEquals(serialize(document), '<!DOCTYPE p:a PUBLIC "pub" "sys"><p:a xmlns:p="urn:p"/>');
  assertFails("WrongDocument", () => implementation.createDocument(null, "b", doctype));
  assertFails("Namespace", () => implementation.createDocument("urn:p", null));
  assertFails("Namespace", () => implementation.createDocumentType("a:b:c"));
});

Deno.test("the web dialect takes empty strings for nothing", () => {
  const implementation = new DOMImplementation();
  assertEquals(implementation.createDocument("", "", null).firstChild, null);
  const document = implementation.createDocument("", "a", implementation.createDocumentType("a", "", ""));
  assertEquals(serialize(document), "<!DOCTYPE a><a/>");
  assertThrows(() => new DOMImplementation({ dialect: "html" }), XmlError, "dialect");
});

Deno.test("features, and the registry", () => {
  const implementation = new DOMImplementation();
  assert(implementation.hasFeature("core", "2.0") && implementation.hasFeature("XMLVersion", "1.1"));
  assertEquals([implementation.hasFeature("Range", "3.0"), implementation.getFeature("Events")], [false, null]);
  assert(DOMImplementationRegistry.getDOMImplementation("XML 3.0 +Traversal Range 2.0") instanceof DOMImplementation);
  assertEquals(
    ["", "Core 4.0", "XML HTML"].map((list) => DOMImplementationRegistry.getDOMImplementationList(list).length),
    [1, 0, 0],
  );
  const registry = DOMImplementationRegistry.newInstance({ dialect: "w3c" });
  registry.addSource({ getDOMImplementationList: () => [implementation] });
  assertStrictEquals(registry.getDOMImplementation("HTML"), implementation);
  assertEquals(registry.getDOMImplementation("Core").createDocument(null, "a").documentElement.getAttribute("x"), "");
});
