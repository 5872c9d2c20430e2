/** Prologs, encodings, XML 1.1 and DTDs. */
import { assertEquals } from "@std/assert";
import { rewrite } from "../../entries/rewrite.ts";
import { bytesOf, cases, decode, XML } from "./_support.js";

const latin1 = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));
const utf16 = (text) => new Uint8Array(Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0)).buffer);
const declared = (label) => `<?xml version='1.0' encoding = '${label}' ?>`;
const append = (a) => a.append("€");

cases("the output is UTF-8, and says so", [
  [`\ufeff${declared("utf-8")}\r\n<a/>\r\n`, append, `\ufeff${declared("utf-8")}\r\n<a>€</a>\r\n`],
  ["\ufeff<a/>", (a) => a.before("\n"), "\ufeff\n<a/>"],
  ["\ufeff \n<a/>", append, "\ufeff \n<a>€</a>"],
  [latin1(`${declared("ISO-8859-1")}<a>\xe9</a>`), append, `${declared("UTF-8")}<a>é€</a>`],
  [latin1(`${declared("Shift_JIS")}<a>\x93\xfa</a>`), append, `${declared("UTF-8")}<a>日€</a>`],
  [`${declared("US-ASCII")}<a/>`, append, `${declared("UTF-8")}<a>€</a>`],
  [utf16(`\ufeff${declared("UTF-16")}<a>😀</a>`), append, `${declared("UTF-8")}<a>😀€</a>`],
  [utf16("\ufeff      \n<a/>"), append, "      \n<a>€</a>"],
  [latin1("<a>\xe9</a>"), append, "<a>é€</a>", { encoding: "latin1" }],
  [`${declared("US-ASCII")}<b/>`.repeat(2), {}, `${declared("UTF-8")}<b/>`.repeat(2), { fragment: true }],
]);

Deno.test("the charset of a response counts, and gzip is inflated", async () => {
  const headers = { "content-type": "text/xml; charset=windows-1251" };
  for (const lenient of [false, true]) {
    const gzip = new Blob([latin1("<a>\xe4\xe0</a>")]).stream().pipeThrough(new CompressionStream("gzip"));
    assertEquals(
      decode(await bytesOf(rewrite(new Response(gzip, { headers }), {}, { decompress: true, lenient }))),
      "<a>да</a>",
    );
  }
});

const V11 = '<?xml version="1.1"?>';
cases("XML 1.1 has its own characters and line ends", [
  [`${V11}<a\x85x\u2028='1'>\r\x85</a>`, (a) => a.setAttribute("x", "\x01"), `${V11}<a\x85x\u2028='&#1;'>\r\x85</a>`],
  [`${V11}<a/>`, (a) => a.append("\x85").append("&#1;", XML), `${V11}<a>&#133;&#1;</a>`],
  [`${V11}<a>&#1;</a>`, { a: { element: (a) => a.append("\x85") } }, `${V11}<a>&#1;&#133;</a>`],
  [`${V11}<r>\r<a/>\x85</r>`, (a) => a.remove(), `${V11}<r>\r\n\x85</r>`],
]);

const DTD = `<!DOCTYPE r [<!ENTITY t "T"><!ENTITY e "<a  x='&t;'>&t;</a><b>&t;<!--c--></b>"><!ENTITY f "&e;&t;">
<!ENTITY x SYSTEM "x.ent">]>`;
const inRoot = (content) => `${DTD}<r>${content}</r>`;
const resolve = () => "<?xml encoding='UTF-8'?><b><a/></b>";

cases("a reference is written out only if its content is changed", [
  [inRoot("&f;&x;"), { "*": { start() {}, text() {}, element() {} } }, inRoot("&f;&x;"), { resolve }],
  [inRoot("&t;&f;"), (a) => a.rename("c"), inRoot('&t;<c x="T">&t;</c><b>&t;<!--c--></b>&t;')],
  [inRoot("&e;"), (a) => a.remove(), inRoot("<b>&t;<!--c--></b>")],
  [inRoot("&e;"), (a) => a.setContent(""), inRoot('<a x="T"></a><b>&t;<!--c--></b>')],
  [inRoot("&e;"), { b: { text: () => "" } }, inRoot('<a x="T">&t;</a><b></b>')],
  [inRoot("&e;"), { b: { element: (b) => b.append("U") } }, inRoot('<a x="T">&t;</a><b>T<!--c-->U</b>')],
  [inRoot("1&x;2"), (a) => a.append("t"), inRoot("1<b><a>t</a></b>2"), { resolve }],
  [inRoot("<s>&e;</s>&t;"), { s: { start: (s) => s.remove() } }, inRoot("&t;")],
  [inRoot("&e;"), { "b[.='T']": { start: (b) => b.unwrap() } }, inRoot('<a x="T">&t;</a>&t;<!--c-->')],
]);

const UNREAD = '<!DOCTYPE a SYSTEM "a.dtd">';
cases("a reference that was skipped stays one", [
  [`${UNREAD}<a>1&nbsp;&amp;</a>`, { a: { text: (text) => text + "&x;" } }, `${UNREAD}<a>1&nbsp;&amp;&amp;x;</a>`],
  [
    `${UNREAD}<a x="&u;&lt;"/>`,
    (a) => a.setAttribute("x", a.getAttribute("x") + "&lt;"),
    `${UNREAD}<a x="&u;&lt;&amp;lt;"/>`,
  ],
  [`${UNREAD}<a x="&u;">&v;</a>`, { a: { element: (a) => a.append("t") } }, `${UNREAD}<a x="&u;">&v;t</a>`],
  [
    `${UNREAD}<a x="&u;">&v;</a>`,
    { a: { element: (a) => a.setAttribute("x", a.getAttribute("x") + (a.textContent += "&w;").length) } },
    `${UNREAD}<a x="&u;6">&v;&amp;w;</a>`,
  ],
  [
    `${UNREAD}<a>&v;&amp;v;&w;<!--&amp;w;--><![CDATA[&amp;w;]]></a>`,
    { a: { element: (a) => a.append("&w;") } },
    `${UNREAD}<a>&v;&amp;v;&w;<!--&amp;w;--><![CDATA[&amp;w;]]>&w;</a>`,
  ],
]);

const exclaim = { text: (text) => text + "!" };
cases("what is written anew keeps the line ends that it had", [
  ["<r><a>1\r\n2&#13;\r\n</a><a>3\n</a></r>", { a: exclaim }, "<r><a>1\r\n2&#13;\r\n!</a><a>3\n!</a></r>"],
  ["<a><![CDATA[1\r\n]]></a>", { a: exclaim }, "<a><![CDATA[1\r\n!]]></a>"],
  [
    "<a>\r\n <!--\r\n-->\r\n <b>1\r\n</b>\r\n</a>",
    { a: { element: (a) => a.setAttribute("x", "\n") }, b: exclaim },
    '<a x="&#10;">\r\n <!--\r\n-->\r\n <b>1\r\n!</b>\r\n</a>',
  ],
]);

Deno.test("the error for bad markup speaks only of that markup", async () => {
  for (
    const [markup, reason] of [
      ["<b>", "The document is cut off; these elements are still open: <b>"],
      ["</a>", "</a> has no start tag"],
      ["<b><br></b>", "</b> does not close <br>"],
      ["&nbsp;", "&nbsp; is an HTML entity, which is not declared in XML"],
      ["&x;", "The entity &x; is not declared; declare it"],
      ["<p:b/>", "The prefix p of p:b is not declared; add xmlns:p"],
    ]
  ) {
    const body = rewrite("<a/>", { a: { start: (a) => a.append(markup, XML) } });
    assertEquals((await bytesOf(body).catch((error) => error)).details, { reason });
  }
});

cases("markup may refer to the entities that the document may", [
  [inRoot("<a/>"), (a) => a.replace("&e;&x;", XML), inRoot("&e;&x;")],
  [inRoot("<a/>"), (a) => a.replace("&none;", XML), "rewrite-bad-markup"],
  [inRoot("<a/>"), (a) => a.replace("<b c='&none;'/>", XML), "rewrite-bad-markup"],
  [`${UNREAD}<a/>`, (a) => a.append("&nbsp;", XML), `${UNREAD}<a>&nbsp;</a>`],
  [`<?xml version="1.0" standalone="yes"?>${UNREAD}<a/>`, (a) => a.append("&nbsp;", XML), "rewrite-bad-markup"],
]);

const DEFAULTS = '<!DOCTYPE a [<!ATTLIST a d CDATA "D" xmlns:p CDATA "urn:p"><!ATTLIST c q:x CDATA "1">]>';
cases("defaults are seen, and written only when they have to be", [
  [`${DEFAULTS}<a/>`, (a) => a.setAttribute("e", a.getAttribute("d")), `${DEFAULTS}<a e="D"/>`],
  [`${DEFAULTS}<a x='1'/>`, (a) => a.setAttribute("d", "E"), `${DEFAULTS}<a x='1' d="E"/>`],
  [`${DEFAULTS}<a/>`, (a) => a.removeAttribute("d"), `${DEFAULTS}<a/>`],
  [`${DEFAULTS}<a><p:b/></a>`, (a) => a.rename("b"), `${DEFAULTS}<b d="D" xmlns:p="urn:p"><p:b/></b>`],
  [`${DEFAULTS}<a><p:b/></a>`, (a) => a.unwrap(), `${DEFAULTS}<p:b xmlns:p="urn:p"/>`],
  [`${DEFAULTS}<a/>`, (a) => a.rename("c"), "rewrite-unbound-prefix"],
]);

const entities = { check: "✓", tag: "<" };
cases("a reference that only the option entities makes legal is written out", [
  ["<a x='&check;' y='&#65;'>&tag;<b>&#65;</b></a>", {}, "<a x='✓' y='&#65;'>&lt;<b>&#65;</b></a>", { entities }],
  ["<a>&check; & &nbsp;</a>", {}, "<a>✓ &amp; \xa0</a>", { entities, lenient: true }],
  [`${UNREAD}<a>&check;</a>`, (a) => a.append("t"), `${UNREAD}<a>&check;t</a>`, { entities }],
  ["<a>&</a>", {}, "bare-ampersand", { entities }],
]);
