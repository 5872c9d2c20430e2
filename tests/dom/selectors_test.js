import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { parseDocumentSync } from "../../entries/dom.ts";
import { compileSelector } from "../../dom/selectors/mod.ts";

const SAMPLE = `<r n="r" xmlns:p="urn:p">
  <a n="1" id="x" class="big red" lang="en-GB"><b n="2"/><c n="3">text</c><b n="4"><!--c--><?p?></b></a>
  <p:a n="5" p:lang="fr" id="1.b" class="bigger"> </p:a>
  <A n="6" title='say "hi"' lang=""><b n="7"><b n="8"><![CDATA[]]></b></b></A>
</r>`;
const RUNS = { seed: 1, numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 1000) };

const elementsOf = (root) => [...root.getElementsByTagName("*")];

function query(root, selector) {
  const matches = compileSelector(selector);
  return elementsOf(root).filter((element) => matches(element, root));
}

function assertFinds(cases, root = parseDocumentSync(SAMPLE)) {
  for (const [selector, expected] of Object.entries(cases)) {
    assertEquals(query(root, selector).map((element) => element.getAttribute("n")).join(""), expected, selector);
  }
}

function assertRefuses(selector, cause) {
  assertEquals(assertThrows(() => compileSelector(selector), DOMException, cause).name, "SyntaxError", selector);
}

Deno.test("a type selector matches the local name, with its case, in any namespace", () => {
  assertFinds({ a: "15", A: "6", "*": "r12345678", "*|a": "15", "|a": "1", "|*": "r1234678", "p\\:a": "" });
});

Deno.test("without namespaces, the colon is part of the name", () => {
  assertFinds({ "p\\:a": "5", a: "1", "[p\\:lang=fr]": "5" }, parseDocumentSync(SAMPLE, { namespaces: false }));
});

Deno.test("ids, classes and attribute operators match alike in both dialects", () => {
  for (const dialect of ["web", "w3c"]) {
    assertFinds({
      "#x": "1",
      "#X": "",
      ".big": "1",
      ".red.big": "1",
      "[lang]": "16",
      "[*|lang]": "156",
      "[|lang]": "16",
      "[lang='']": "6",
      "[lang|=en]": "1",
      "[lang|=e]": "",
      "[class~=red]": "1",
      "[class~='big red']": "",
      "[class^=big]": "15",
      "[class$=er]": "5",
      "[class*='g r']": "1",
      "[lang^=''], [lang$=''], [lang*=''], [lang~='']": "",
      "[lang=EN-gb]": "",
      "[ lang = EN-gb i ]": "1",
    }, parseDocumentSync(SAMPLE, { dialect }));
  }
});

Deno.test("nodes made by Level 1 methods match", () => {
  const document = parseDocumentSync("<r/>", { dialect: "w3c" });
  document.documentElement.appendChild(document.createElement("e")).setAttribute("n", "1");
  assertFinds({ "e[n='1']": "1" }, document);
});

Deno.test("escapes, comments and an open end are read as in CSS", () => {
  assertFinds({
    "#\\31 \\.b": "5",
    "#\\000031\\2e b": "5",
    '[title="say \\"hi\\""]': "6",
    "[title^='sa\\\ny']": "6",
    "a/* c */>\r\n\fc": "3",
    ":FIRST-child:nOt(r": "1278",
    "[id='x": "1",
    "\\0 , \\110000 , \\d800 , \\": "",
  });
});

Deno.test("combinators and lists", () => {
  assertFinds({ "r b": "2478", "r>b": "", "A > b": "7", "b + c": "3", "b + b": "", "b ~ b": "4", "c, #x,c": "13" });
  assertFinds({ "r > * b": "2478", "a ~ A b b": "8", ":not(a, A, a > *, b b)": "r7", ":is(A, #x) > b": "247" });
});

Deno.test("structural pseudo-classes", () => {
  assertFinds({
    ":root": "r",
    ":empty": "248",
    ":last-child": "r4678",
    ":only-child": "r78",
    "r > :first-of-type": "156",
    "a > :last-of-type": "34",
    "a > :only-of-type": "3",
    ":nth-child(2)": "35",
    "r > :nth-child(ODD)": "16",
    "r > :nth-child(even)": "5",
    "r > :nth-child( -n + 2 )": "15",
    "r > :nth-child(n+2)": "56",
    "r > :nth-child(3n-1)": "5",
    ":nth-child(0), :nth-child(-n), :nth-child(0n-1)": "",
    ":nth-last-child(3)": "12",
    ":nth-of-type(2)": "4",
    ":nth-last-of-type(2)": "2",
    ":nth-child(2 of [lang])": "6",
  });
});

Deno.test(":scope is the element asked, or the root of the document asked", () => {
  const document = parseDocumentSync(SAMPLE);
  assertFinds({ ":scope": "r" }, document);
  assertFinds({ ":scope > b": "7", ":scope": "", "r b": "78" }, document.documentElement.lastElementChild);
});

Deno.test("entity references are transparent", () => {
  const text = `<!DOCTYPE r [<!ENTITY e "<b n='2'/>">]><r n="r"><a n="1"/>&e;<c n="3"/></r>`;
  const cases = { "r > b": "2", "a + b + c": "3", ":nth-child(2)": "2", ":nth-last-child(3)": "1" };
  assertFinds(cases, parseDocumentSync(text, { entityReferences: true }));
});

Deno.test("anything else is a SyntaxError that says why", () => {
  const selectors = ["", " ", "a,", ",a", "> a", "a >", "a > > b", "a)", "1a", "#1", "#", ".", "a*", "[a=1]", "[a==b]"];
  selectors.push("[a='\n']", "a::before", ":not()", ":is(a,)", ":has()", ":root()", ":nth-child", ":nth-child(2 n)");
  selectors.push(":nth-child(1.5)", ":nth-of-type(1 of a)", "a || b", "#/**/a");
  for (const selector of selectors) assertRefuses(selector);
  assertRefuses("a:hover", ":hover is not supported (character 8)");
  assertRefuses("p|a", "write *|");
  assertRefuses("[p|a]", "write *|");
});

Deno.test("a selector too deep for the stack is a SyntaxError, and a long list is not", () => {
  assertRefuses(":not(".repeat(100_000) + "a", "nested");
  assertRefuses("a ".repeat(100_000), "combinators");
  assertFinds({ ["x y,".repeat(5000) + "c"]: "3" });
});

/** How many moves between elements a query makes. */
function countMoves(document, selector) {
  let moves = 0;
  for (const element of elementsOf(document)) {
    for (const name of ["parentNode", "previousSibling", "nextSibling"]) {
      const other = element[name];
      Object.defineProperty(element, name, { configurable: true, get: () => (moves++, other) });
    }
  }
  return [query(document, selector).length, moves];
}

Deno.test("the work of a query is linear on deep and on wide trees", () => {
  const size = 10_000;
  const deep = "<a>".repeat(size) + "</a>".repeat(size);
  const wide = `<r>${"<a/>".repeat(size)}</r>`;
  for (
    const [text, selector, expected] of [
      [deep, "x a a a a a a", 0],
      [deep, ":root a", size - 1],
      [deep, ":is(:is(:is(x *) *) *) *", 0],
      [wide, "x ~ a ~ a ~ a", 0],
      [wide, "a:nth-child(2n):nth-last-of-type(odd)", size / 2],
    ]
  ) {
    const [found, moves] = countMoves(parseDocumentSync(text), selector);
    assertEquals(found, expected, selector);
    assert(moves < 20 * size, `${selector} made ${moves} moves`);
  }
});

Deno.test("positions are shared between queries, but not across a mutation", () => {
  const text = `<r><a n="1"/><a n="2"/><a n="3"/></r>`;
  const [counted, fresh] = [parseDocumentSync(text), parseDocumentSync(text)];
  query(counted, ":nth-child(2)");
  assertEquals(countMoves(counted, ":nth-child(3)"), [1, 0]);
  assertFinds({ ":nth-child(2)": "2", ":nth-of-type(2)": "2" }, fresh);
  fresh.renameNode(fresh.querySelector("a"), null, "b");
  assertFinds({ ":nth-child(2)": "2", ":nth-of-type(2)": "3" }, fresh);
  fresh.querySelector("b").remove();
  assertFinds({ ":nth-child(2)": "3" }, fresh);
});

Deno.test("fuzz: any text is a selector or a SyntaxError", () => {
  const pieces = [
    ..."ab*#.[]=~|^$'\"()>+, \n\\-01:\0é\ud800",
    ":not(",
    ":is(",
    ":nth-child(",
    "2n",
    " of ",
    "/*",
    "*/",
  ];
  const elements = elementsOf(parseDocumentSync(SAMPLE));
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 }), (selector) => {
      try {
        const matches = compileSelector(selector);
        return elements.every((element) => typeof matches(element, elements[0]) === "boolean");
      } catch (error) {
        return error instanceof DOMException && error.name === "SyntaxError";
      }
    }),
    RUNS,
  );
});

Deno.test("fuzz: selectors agree with a matcher that backtracks", () => {
  const chain = (element, name) => element[name] ? [element[name], ...chain(element[name], name)] : [];
  const axes = {
    " ": (element) => chain(element, "parentElement"),
    "~": (element) => chain(element, "previousElementSibling"),
    ">": (element) => axes[" "](element).slice(0, 1),
    "+": (element) => axes["~"](element).slice(0, 1),
  };
  const { complex, tree } = fc.letrec((tie) => ({
    simple: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b").map((name) => [name, (element) => element.localName === name]),
      fc.tuple(fc.integer({ min: -2, max: 2 }), fc.nat(3)).map(([a, b]) => [
        `:nth-child(${a}n+${b})`,
        (element) => [0, 1, 2, 3, 4].some((n) => a * n + b === axes["~"](element).length + 1),
      ]),
      tie("complex").map(([text, test]) => [`:not(${text})`, (element) => !test(element)]),
    ),
    complex: fc.oneof(
      { maxDepth: 4 },
      tie("simple"),
      fc.tuple(tie("complex"), fc.constantFrom(...Object.keys(axes)), tie("simple")).map(([left, axis, right]) => [
        left[0] + axis + right[0],
        (element) => right[1](element) && axes[axis](element).some(left[1]),
      ]),
    ),
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("<a/>", "<b/>"),
      fc.tuple(fc.constantFrom("a", "b"), fc.array(tie("tree"), { maxLength: 4 }))
        .map(([name, children]) => `<${name}>${children.join(" ")}</${name}>`),
    ),
  }));
  fc.assert(
    fc.property(complex, tree, ([selector, test], text) => {
      const document = parseDocumentSync(text);
      const matches = compileSelector(selector);
      return elementsOf(document).every((element) => matches(element, document) === test(element));
    }),
    RUNS,
  );
});

Deno.test(":has() looks down and forward", () => {
  assertFinds({
    "a:has(b)": "1",
    ":has(> b)": "167",
    "b:has(+ c)": "2",
    ":has(~ A b b)": "15",
    ":has(c, > b > b)": "r16",
  });
  for (const selector of [":has(>)", ":has(a,)", ":has(> > a)"]) assertRefuses(selector, "expected a selector");
  assertRefuses(":has(:not(:has(a)))", "nested");
  const document = parseDocumentSync("<!DOCTYPE r [<!ENTITY e '<b/>'>]><r n='r'>&e;</r>", { entityReferences: true });
  assertFinds({ ":has(> b)": "r", ":has(b)": "r" }, document);
});

Deno.test(":has() tests each element a bounded number of times", () => {
  const size = 500;
  for (const text of ["<a>".repeat(size) + "</a>".repeat(size), `<a>${"<a/>".repeat(size)}</a>`]) {
    const document = parseDocumentSync(text), elements = elementsOf(document);
    let reads = 0;
    for (const element of elements) Object.defineProperty(element, "_localName", { get: () => (reads++, "a") });
    for (const selector of [":has(b)", ":has(a a b)", ":has(~ b)", ":has(> b) > *"]) {
      for (const order of [elements, elements.toReversed()]) {
        const matches = compileSelector(selector);
        reads = 0;
        assert(!order.some((element) => matches(element, document)) && reads < 8 * size, `${selector}: ${reads}`);
      }
    }
  }
});

Deno.test("fuzz: :has() agrees with the same selector after :scope, in any order of asking", () => {
  const step = fc.tuple(fc.constantFrom(" ", ">", "+", "~"), fc.constantFrom("a", "b", "*"));
  const { tree } = fc.letrec((tie) => ({
    tree: fc.tuple(
      fc.constantFrom("a", "b"),
      fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 3 })),
    )
      .map(([name, children]) => `<${name}>${children.join("t")}</${name}>`),
  }));
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), tree, fc.nat(), (steps, text, seed) => {
    const relative = steps.flat().join(""), document = parseDocumentSync(`<a>${text}${text}</a>`);
    const elements = elementsOf(document), has = compileSelector(`:has(${relative})`);
    const shuffled = elements.map((each, i) => [(i + 1) * seed % 101, each]).sort((a, b) => a[0] - b[0]);
    return shuffled.every(([, element]) => {
      const matches = compileSelector(`:scope${relative}`);
      return has(element, document) === elements.some((other) => matches(other, element));
    });
  });
  fc.assert(property, { ...RUNS, numRuns: 300 });
});
