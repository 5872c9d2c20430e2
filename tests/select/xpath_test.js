/** The paths are a subset of XPath 1.0, so the `xpath` package on a whole DOM is an oracle for them. */
import { assert, assertEquals } from "@std/assert";
import { DOMParser } from "@xmldom/xmldom";
import fc from "fast-check";
import xpath from "xpath";
import { dispatch } from "../../entries/select.ts";
import { cut, utf8 } from "../support/chunks.js";
import { elements, records } from "./_support.js";

const RUNS = { seed: 6, numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 400) };
const { array, constant, constantFrom, oneof, tuple } = fc;

const attributes = fc.shuffledSubarray(["x", "y", "p:x"]).chain((names) =>
  tuple(...names.map((name) => constantFrom("1", "2").map((value) => ` ${name}="${value}"`)))
);
const text = constantFrom("t", " u ", "&amp;é", "<![CDATA[<c>]]>", "<!--c-->");
function element(levels) {
  const content = levels === 0 ? text : oneof(text, { weight: 4, arbitrary: element(levels - 1) });
  return tuple(constantFrom("a", "a", "a", "b", "b", "p:a", "q:a"), attributes, array(content, { maxLength: 4 }))
    .map(([name, attributes, children]) => `<${name} id${attributes.join("")}>${children.join("")}</${name}>`);
}
const document = array(element(4), { minLength: 1, maxLength: 3 }).map((children) => {
  let id = 0;
  return `<a id xmlns:p="urn:p" xmlns:q="urn:p">${children.join("")}</a>`.replaceAll(" id", () => ` id="${id++}"`);
});

const predicate = constantFrom("[1]", "[2]", "[@x]", "[@y='1']", "[@p:x]");
const step = tuple(
  constantFrom("a", "a", "b", "*", "*", "p:a", "p:*", "*:a"),
  oneof({ weight: 2, arbitrary: constant([]) }, array(predicate, { maxLength: 2 })),
);
const join = (parts) => parts.flat(Infinity).join("");
const steps = tuple(step, array(tuple(constantFrom("/", "//"), step), { maxLength: 2 }));
const union = (branch) => array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|"));
const pattern = union(tuple(constantFrom("", "", "/", "//"), steps).map(join));
const elementPath = oneof(constant("."), { weight: 6, arbitrary: tuple(constantFrom("", ".//"), steps).map(join) });
const textPath = union(tuple(elementPath, constantFrom("", "", "/@id", "//@x", "/@p:x")).map(join));
function shape(levels) {
  const nested = levels === 0 ? [] : [tuple(union(elementPath), shape(levels - 1))];
  return fc.record({ f: oneof(textPath, tuple(textPath)), g: oneof(tuple(textPath), ...nested) });
}

const evaluate = xpath.useNamespaces({ p: "urn:p" });

/** Without `prefixes`, a step goes by the name as written, which XPath has to ask for. */
function find(path, node, byUri) {
  const written = byUri
    ? path
    : path.replace(/p:a/g, "*[name()='p:a']").replace(/p:\*/g, "*[starts-with(name(),'p:')]");
  return evaluate(written.replaceAll("*:a", "*[local-name()='a']"), node);
}

function matches(xml, pattern, byUri) {
  const path = pattern.split("|").map((branch) => branch.startsWith("/") ? branch : "//" + branch).join("|");
  return find(path, new DOMParser().parseFromString(xml, "text/xml"), byUri);
}

function recordOf(node, shape, byUri) {
  return Object.fromEntries(
    Object.entries(shape).map(([name, field]) => {
      const [path, nested] = [field].flat();
      const values = find(path, node, byUri).map((found) => nested ? recordOf(found, nested, byUri) : textOf(found));
      return [name, Array.isArray(field) ? values : values[0]];
    }),
  );
}

const textOf = (node) => node.value ?? node.textContent;
const summary = (element) => [element.getAttribute("id"), element.namespaceURI, element.textContent];
const optionsFor = (byUri) => byUri ? { prefixes: { p: "urn:p" } } : {};

Deno.test("select and dispatch find what XPath finds", async () => {
  let total = 0;
  await fc.assert(
    fc.asyncProperty(document, pattern, fc.boolean(), async (xml, path, byUri) => {
      const expected = matches(xml, path, byUri).map(summary);
      assertEquals((await elements(xml, path, optionsFor(byUri))).map(summary), expected);
      const started = [];
      await dispatch(xml, { [path]: { start: (event) => started.push(event.getAttribute("id")) } }, optionsFor(byUri));
      assertEquals(started, expected.map(([id]) => id));
      total += expected.length;
    }),
    RUNS,
  );
  assert(total > RUNS.numRuns, "the generated paths hardly match");
});

Deno.test("extract gives what XPath gives", async () => {
  await fc.assert(
    fc.asyncProperty(document, pattern, shape(2), fc.boolean(), async (xml, path, shape, byUri) => {
      const expected = matches(xml, path, byUri).map((node) => recordOf(node, shape, byUri));
      assertEquals(await records(cut(utf8(xml), 61), path, shape, optionsFor(byUri)), expected);
    }),
    RUNS,
  );
});
