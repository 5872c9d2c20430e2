import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { DOMParser, htmlEntities, parseDocument, serialize, XmlError } from "../../mod.ts";
import { hasProgram, runProgram } from "../write/_programs.js";
import { rootOf, w3c, web } from "./_support.js";

const UNREAD = '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY none ""><!ENTITY unit "&micro;m">]>';

Deno.test("in the web dialect a skipped reference is part of the text", () => {
  for (const entityReferences of [false, true]) {
    const text = `${UNREAD}<r a="&x;&unit;">3&ndash;4&none; <b>&unit;</b><c>&y;</c></r>`;
    const document = web(text, { entityReferences }), root = document.documentElement;
    const range = document.createRange();
    range.selectNode(root);
    const copies = [root.cloneNode(true), web("<o/>").importNode(root, true)];
    for (const found of [root.textContent, `${range}`, ...copies.map((copy) => copy.textContent)]) {
      assertEquals(found, "3&ndash;4 &micro;m&y;");
    }
    assertEquals([root.childNodes[1].textContent, document.querySelector(":empty")], ["&ndash;", null]);
    assertEquals(document.doctype.entities.getNamedItem("unit").textContent, "&micro;m");
    assert(serialize(document).includes('a="&x;'));
    assertEquals(w3c(text, { entityReferences }).documentElement.textContent, "34 m");
  }
});

Deno.test("an entity that was read and is empty has no text", () => {
  const text = '<!DOCTYPE r [<!ENTITY e SYSTEM "e"><!ENTITY i "">]><r>&e;&i;</r>';
  const document = web(text, { entityReferences: true, resolve: () => "" }), root = document.documentElement;
  assertEquals(["e", "i", "x"].map((name) => document.createEntityReference(name).textContent), ["", "", "&x;"]);
  assertEquals([root.textContent, root.outerHTML], ["", "<r/>"]);
  assertEquals(rootOf(text).textContent, "&e;");
});

Deno.test("htmlEntities is a frozen record for the option entities", () => {
  const { AMP, nvlt, fjlig, zopf, Tab, constructor } = htmlEntities;
  assertEquals([AMP, nvlt, fjlig, zopf, Tab, constructor], ["&", "<\u20d2", "fj", "𝕫", "\t", Object]);
  assertEquals([Object.keys({ ...htmlEntities }).length, Object.isFrozen(htmlEntities)], [2125, true]);
  const root = rootOf("<r a='&check;'>&LT;b&GT;&NotEqualTilde;</r>", { entities: htmlEntities });
  assertEquals([root.getAttribute("a"), root.textContent], ["✓", "<b>\u2242\u0338"]);
  assertThrows(() => web("<r>&constructor;</r>", { entities: htmlEntities }), XmlError);
});

Deno.test("htmlEntities is Python's html5 table (needs python3)", { ignore: !hasProgram("python3") }, () => {
  const program =
    "import html.entities as e, json; print(json.dumps({k[:-1]: v for k, v in e.html5.items() if k[-1] == ';'}))";
  assertEquals({ ...htmlEntities }, JSON.parse(runProgram("python3", ["-c", program])));
});

Deno.test("DOMParser supplies HTML's entities for the public ids that the HTML Standard lists", () => {
  const parse = (id, prolog = "", options) =>
    new DOMParser(options).parseFromString(
      `${prolog}<!DOCTYPE r PUBLIC '${id}' 'r.dtd' [<!ENTITY int "own">]><r>&InvisibleTimes;&lang;&int;</r>`,
      "text/xml",
    ).documentElement;
  const mathml = "-//W3C//DTD MathML 2.0//EN";
  for (const id of [mathml, "-//W3C//DTD XHTML 1.0 Strict//EN", "-//WAPFORUM//DTD XHTML Mobile 1.0//EN"]) {
    assertEquals(parse(id).textContent, "\u2062⟨own");
  }
  const root = parse(mathml, "\ufeff<?xml version='1.0'?>\n<!-- <!DOCTYPE r> --><?p?>", { entities: { lang: "<" } });
  root.insertAdjacentHTML("beforeend", "&check;");
  assertEquals(root.textContent, "\u2062<own✓");
  const hidden = `<!-- <!DOCTYPE r PUBLIC '${mathml}' ''> -->`;
  assertEquals(parse("-//Other//EN", hidden).textContent, "&InvisibleTimes;&lang;own");
});

Deno.test("what builds one document refuses the option fragment", async () => {
  const options = { fragment: true };
  const errors = [
    await assertRejects(() => parseDocument("<a/>", options), XmlError),
    assertThrows(() => web("<a/>", options), XmlError),
    assertThrows(() => new DOMParser(options).parseFromString("<a/>", "text/xml"), XmlError),
  ];
  for (const { kind, message } of errors) assert(kind === "usage" && message.includes("fragment"), message);
});
