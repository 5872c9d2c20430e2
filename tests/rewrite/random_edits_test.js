/** Random edits give the document that the same edits give on a DOM. */
import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { parseDocumentSync, rewrite } from "../../mod.ts";
import { cut, utf8 } from "../support/chunks.js";
import { bytesOf, decode, XML } from "./_support.js";

const { array, constantFrom, oneof, tuple } = fc;

const text = constantFrom(
  "t",
  "]",
  "]]",
  "é語😀",
  "\r",
  "\n",
  "&amp;",
  "<![CDATA[<]]>",
  "<!--c-->",
  "<!---->>",
  "&t;",
  "&e;",
);
const attributes = fc.subarray([" x='1'", '\n y = "&#233;"', " p:x='&t;'", ' xmlns:p="urn:inner"', " xmlns='urn:d'"]);
function element(levels) {
  const content = levels === 0 ? text : oneof(text, element(levels - 1));
  return tuple(constantFrom("a", "b", "p:a"), attributes, array(content, { maxLength: 4 }), constantFrom("", " "))
    .map(([name, attributes, children, space]) => {
      const start = `<${name} id${attributes.join("")}${space}`;
      // An element may be followed by ">", which is harmless until it is gone.
      return (children.length ? `${start}>${children.join("")}</${name}${space}>` : `${start}/>`) + (space && ">");
    });
}
const DOCTYPE = `<!DOCTYPE r [<!ENTITY t "T"><!ENTITY e "]<b id='1'>&t;<p:a id='2'/></b>">]>`;
const document = array(element(3), { minLength: 1, maxLength: 3 }).map((children) => {
  let id = 0;
  return `${DOCTYPE}\n<r xmlns:p="urn:p">${children.join("").replaceAll(" id", () => ` id="${id++}"`)}</r>`;
});

const MARKUP = "<p:n xmlns:p='urn:n'>]</p:n>";
const parsed = ({ ownerDocument }) => ownerDocument.adoptNode(parseDocumentSync(MARKUP).documentElement);

/** Each edit as a call on the tag, and as a change to a DOM element. */
const EDITS = {
  set: [(tag, text) => tag.setAttribute("x", text), (element, text) => element.setAttribute("x", text)],
  add: [(tag, text) => tag.setAttribute("z", text), (element, text) => element.setAttribute("z", text)],
  unset: [(tag) => tag.removeAttribute("y"), (element) => element.removeAttribute("y")],
  before: [(tag, text) => tag.before(text), (element, text) => element.before(text)],
  after: [(tag, text) => tag.after(text), (element, text) => element.after(text)],
  prepend: [(tag, text) => tag.prepend(text), (element, text) => element.prepend(text)],
  append: [(tag, text) => tag.append(text), (element, text) => element.append(text)],
  markup: [(tag) => tag.append(MARKUP + "]", XML), (element) => element.append(parsed(element), "]")],
  content: [(tag, text) => tag.setContent(text), (element, text) => element.textContent = text],
};
/** What may come last: on the tag or in a `text` or `element` handler, and on the DOM. */
const ENDINGS = {
  none: { dom() {} },
  remove: { start: (tag) => tag.remove(), dom: (element) => element.remove() },
  replace: { start: (tag, text) => tag.replace(text), dom: (element, text) => element.replaceWith(text) },
  unwrap: { start: (tag) => tag.unwrap(), dom: (element) => element.replaceWith(...element.childNodes) },
  rename: {
    start: (tag) => tag.rename(tag.name + "2"),
    dom: (element) => element.ownerDocument.renameNode(element, element.namespaceURI, element.tagName + "2"),
  },
  text: {
    alone: true,
    text: (old, text) => `${old}.${text}`,
    dom: (element, text) => element.textContent += `.${text}`,
  },
  element: { alone: true, element: (element) => element.prepend("<"), dom: (element) => element.prepend("<") },
};

const plan = fc.record({
  edits: array(constantFrom(...Object.keys(EDITS)), { maxLength: 3 }),
  ending: constantFrom("none", "none", ...Object.keys(ENDINGS)),
  text: constantFrom("]]", ">", "\n", "\r", "<&'\"", "é", ""),
});

/** All that a tree means, which leaves out where its prefixes are declared and how its text is cut. */
function outline(node) {
  if (node.nodeType === node.COMMENT_NODE) return `(${node.data})`;
  if (node.nodeType !== node.ELEMENT_NODE) return node.data;
  const attributes = [...node.attributes].filter(({ name }) => !name.startsWith("xmlns"))
    .map(({ namespaceURI, name, value }) => ` {${namespaceURI}}${name}=${value}`).sort();
  return `«{${node.namespaceURI}}${node.tagName}${attributes.join("")}|${[...node.childNodes].map(outline).join("")}»`;
}

function handlersOf(plans) {
  return Object.fromEntries(plans.map(({ edits, ending, text }, id) => {
    const last = ENDINGS[ending];
    return [`*[@id=${id}]`, {
      start(tag) {
        if (!last.alone) { for (const edit of edits) EDITS[edit][0](tag, text); }
        last.start?.(tag, text);
      },
      text: last.text && ((old) => last.text(old, text)),
      element: last.element,
    }];
  }));
}

Deno.test("random edits give what they give on a DOM", async () => {
  await fc.assert(
    fc.asyncProperty(
      document,
      array(plan, { minLength: 1, maxLength: 6 }),
      constantFrom(1, 7, 9999),
      async (xml, plans, size) => {
        const tree = parseDocumentSync(xml);
        for (const element of [...tree.querySelectorAll("[id]")]) {
          const { edits, ending, text } = plans[element.getAttribute("id")] ?? {};
          if (!edits || !element.isConnected) continue;
          if (!ENDINGS[ending].alone) { for (const edit of edits) EDITS[edit][1](element, text); }
          ENDINGS[ending].dom(element, text);
        }
        const output = decode(await bytesOf(rewrite(cut(utf8(xml), size), handlersOf(plans))));
        assertEquals(outline(parseDocumentSync(output).documentElement), outline(tree.documentElement), output);
      },
    ),
    { seed: 15, numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 300) },
  );
});
