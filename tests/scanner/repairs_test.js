/** The repairs of `lenient` for what real sites serve. `scanned` also holds that any chunking gives the same. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { canonicalXml } from "../support/canonical.js";
import { utf8 } from "../support/chunks.js";
import { assertErrors, errorOf, scanned } from "../support/scanning.js";

const latin1 = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));
const declared = (label) => `<?xml version="1.0" encoding="${label}"?>`;
const UTF8 = declared("UTF-8");
const NOTICE = "<br />\n<b>Warning</b>: include() [<a href='f'>f</a>] failed in <b>a.php</b> on line <b>3</b><br />\n";
const XDEBUG = "<br />\n<font size='1'><table dir='ltr'><tr><td>( ! ) Notice<p></td></tr></table></font>\n";

/** By place: a document, what it is read as, and the codes of the warnings. */
const REPAIRS = {
  "before the root": [
    [`${NOTICE}${UTF8}<r/>`, "<r></r>", "content-before-root"],
    [`${NOTICE}${NOTICE}<r/>`, "<r></r>", "content-before-root"],
    [`${UTF8}\n${NOTICE}<r/>`, "<r></r>", "content-before-root"],
    [`${XDEBUG.repeat(30)}${UTF8}<r/>`, "<r></r>", "content-before-root"],
    [`<div class="error">Oops</div>${UTF8}<r/>`, "<r></r>", "content-before-root"],
    ...['<a href="u">x</a>', "<ul><li>x</li></ul>", "<i>x</i>: y", '<img src="a"/>', "\xa0"]
      .map((junk) => [`${junk}\n${UTF8}<r/>`, "<r></r>", "content-before-root"]),
    ...["<div><h4>Error</h4></div>", "<pre>Array</pre>\n", "Notice on line 3", "File a.py, in <module>\n"]
      .map((junk) => [`${junk}<rss/>`, "<rss></rss>", "content-before-root"]),
    [`Deprecated: a < b\n<!DOCTYPE r [<!ENTITY e "x">]><r>&e;</r>`, "<r>x</r>", "content-before-root"],
    [`${UTF8}Notice: x ${UTF8}<r/>`, "<r></r>", "content-before-root", "misplaced-declaration"],
    [latin1(`Warning\n${declared("windows-1251")}<r>\xe4\xe0</r>`), "<r>да</r>", "content-before-root"],
    [latin1(`<!--c-->\n${declared("windows-1251")}<r>\xe4\xe0</r>`), "<!--c-->\n<r>да</r>", "misplaced-declaration"],
    [`${UTF8}\n${UTF8}<r/>`, "<r></r>", "misplaced-declaration"],
    [`\ufeff\ufeff${UTF8}<r/>`, "<r></r>", "content-before-root"],
    [`\ufeff${UTF8}\ufeff<r/>`, "<r></r>", "content-before-root"],
    [`\n\ufeff<r/>`, "<r></r>", "content-before-root"],
    [`<!doctype r public "p" "s"><r/>`, "<r></r>", "keyword-case", "keyword-case"],
    [
      `<!DOCTYPE r [<!ENTITY e "x" <!ENTITY f "y"]><r>&e;&f;</r>`,
      "<r>xy</r>",
      "unexpected-character",
      "unexpected-character",
    ],
    [
      `<!DOCTYPE r [<!ELEMENT r (a,|b)><!BAD "]>"><!ENTITY e "x">]><r>&e;</r>`,
      "<r>x</r>",
      "expected-name",
      "unexpected-character",
    ],
  ],
  "in tags": [
    [
      `<r a=1 b=é/x?c=d&amp;e><s c=2/></r>`,
      '<r a="1" b="é/x?c=d&amp;e"><s c="2"></s></r>',
      ...Array(3).fill("expected-quote"),
    ],
    [
      "<r><a href=http://h/>t</a><link href=http://h/a/><a b=c/></r>",
      '<r><a href="http://h/">t</a><link href="http://h/a"></link><a b="c"></a></r>',
      ...Array(3).fill("expected-quote"),
    ],
    [`<r a b="1" c/>`, '<r a="" b="1" c=""></r>', "attribute-without-value", "attribute-without-value"],
    [`<r a="1"b='2'/>`, '<r a="1" b="2"></r>', "expected-space"],
    [
      `<r a="&lt;" a="&gt;" b="&amp;" a="3"/>`,
      '<r a="&lt;" b="&amp;"></r>',
      "duplicate-attribute",
      "duplicate-attribute",
    ],
    [`<r xmlns:p="a" xmlns:p="b" p:c="1"/>`, '<r xmlns:p="a" p:c="1"></r>', "duplicate-attribute"],
  ],
  "in content": [
    ["<p>a<br>b<BR>c</p>", "<p>a<br></br>b<BR></BR>c</p>", "void-element", "void-element"],
    [
      '<p><img src="a"><b>x<hr></b><!--</img>--></p>',
      '<p><img src="a"></img><b>x<hr></hr></b><!--</img>--></p>',
      "void-element",
      "void-element",
    ],
    ["<r><link>u<br></link><br>t</br></r>", "<r><link>u<br></br></link><br>t</br></r>", "void-element"],
    ["<r>a <5 <= b < c <</r>", "<r>a &lt;5 &lt;= b &lt; c &lt;</r>", ...Array(4).fill("bare-less-than")],
    [
      "<r><a@b.org> <http://c> x<y then</r>",
      "<r>&lt;a@b.org&gt; &lt;http://c&gt; x&lt;y then</r>",
      ...Array(3).fill("bare-less-than"),
    ],
    ["<r><!> <!! <?> <? </r>", "<r>&lt;!&gt; &lt;!! &lt;?&gt; &lt;? </r>", ...Array(4).fill("bare-less-than")],
    ["<r><http://c></r>", "<r>&lt;http://c&gt;</r>", "bare-less-than"],
    ["<r><br><a@b.org></r>", "<r><br></br>&lt;a@b.org&gt;</r>", "void-element", "bare-less-than"],
    [
      "<r><br><<http://c></r>",
      "<r><br></br>&lt;&lt;http://c&gt;</r>",
      "void-element",
      "bare-less-than",
      "bare-less-than",
    ],
    ["<r><img>a<input></r>", "<r><img></img>a<input></input></r>", "void-element", "void-element"],
    ["<r>a]]>b</r>", "<r>a]]&gt;b</r>", "cdata-end-in-text"],
    ["<r><!--a--b---></r>", "<r><!--a- -b- --></r>", "double-hyphen-in-comment"],
    ["<!DOCTYPE r [<!-- a -- b -->]><r/>", "<r></r>", "double-hyphen-in-comment"],
    ['<r a="&#55357;&#56832;">&#xD83D;&#xde00;</r>', '<r a="😀">😀</r>', ...Array(2).fill("surrogate-pair-reference")],
    ["<r>&#55357;&#65;&#56832;</r>", "<r>\ufffdA\ufffd</r>", ...Array(2).fill("forbidden-character-reference")],
  ],
  "of encodings": [
    [
      latin1(`${UTF8}<r>caf\xe9 \x93ch\xe2teau\x94 \xe9t\xe9\xbb</r>`),
      "<r>café “château” été»</r>",
      "read-as-windows-1252",
    ],
    [latin1(`<r>caf\xe9\xa0! \xc3\xa9</r>`), "<r>café\xa0! é</r>", "read-as-windows-1252"],
    [latin1("<r>\x84Gru\xdf\x93 f\xfcr \xd0\xbb</r>"), "<r>„Gruß“ für л</r>", "read-as-windows-1252"],
    [latin1("<r>\xab\xa0\xe9t\xe9\xa0\xbb \xe0</r>"), "<r>«\xa0été\xa0» à</r>", "read-as-windows-1252"],
    [`${declared("US-ASCII")}<r>é😀</r>`, "<r>é😀</r>", "read-as-utf-8"],
    [latin1(`${UTF8}<r>caf\xc3</r>`), "<r>caf\ufffd</r>", "invalid-bytes"],
    [latin1(`${UTF8}<r>it\xe2\x80...</r>`), "<r>it\ufffd...</r>", "invalid-bytes"],
    [latin1(`${UTF8}<r>\xd0\xb4\xd0\xb0 \xd0</r>`), "<r>да \ufffd</r>", "invalid-bytes"],
    [latin1(`${UTF8}<r>\xe8\xaa\x9e\xe8</r>`), "<r>語\ufffd</r>", "invalid-bytes"],
  ],
};

for (const [place, repairs] of Object.entries(REPAIRS)) {
  Deno.test(`lenient makes each repair ${place}, and the strict error points to it`, async () => {
    for (const [document, expected, ...codes] of repairs) {
      const { events, warnings, error } = await scanned(document, { lenient: true, positions: true });
      const result = [error, canonicalXml(events), warnings.map(({ code }) => code)];
      assertEquals(result, [null, expected, codes], expected);
      assertStringIncludes((await errorOf(document)).message, "lenient", `${document}`);
    }
  });
}

Deno.test("lenient leaves well-formed documents alone that look like what it repairs", async () => {
  for (
    const document of [
      `<div><![CDATA[\n${UTF8}]]>\n<r/></div>`,
      `<!--\n${UTF8}-->\n<p>a\n<r/></p>`,
      "<div><link>u</link>text\n<r/></div>",
      "<div><rss/></div>",
      "<hr>text\n<rss/></hr>",
      '<link rel="a">text\n<feed/></link>',
      "<source>text\n<r/></source>",
      '<r><link rel="a">u</link><track id="1"><meta a="b"><br></br></meta></track></r>',
      `<r><input a="b">${"<i>x</i>".repeat(40_000)}</input></r>`,
    ]
  ) assertEquals(await scanned(document, { lenient: true }), await scanned(document));
});

Deno.test("lenient skips a log's lines, and any number of PHP's notices", async () => {
  for (const junk of ["[24-Dec-2026 10:00:00] PHP Warning\n", "<%@ Page %>", "</div>", NOTICE.repeat(1500)]) {
    const { events, error } = await scanned(`${junk}${UTF8}<r/>`, { lenient: true });
    assertEquals([error, canonicalXml(events)], [null, "<r></r>"]);
  }
  assertEquals((await errorOf(NOTICE + NOTICE, { lenient: true })).code, "missing-root");
});

Deno.test("lenient does not guess where data would be lost", () =>
  assertErrors({
    "<r><item><link>https://a</item></r>": "mismatched-end-tag 1:25",
    "<r><p>a<br>b</q></r>": "mismatched-end-tag 1:13",
    "<r><p>a<br>b": "unclosed-elements 1:13",
    '<r><a b="c>d</a></r>': "less-than-in-attribute 1:13",
    '<r a="<">\n<item/></r>': "less-than-in-attribute 1:7",
    '{"a":"\n<b/>"}': "json-not-xml 1:1",
    [`<html><body>\n${UTF8}<svg/></body></html>`]: "html-not-xml 2:1",
  }, { lenient: true }));

Deno.test("the internal subset is reported as it was repaired", async () => {
  const subset = `<!entity e "x"\n<!--a--b--><!ATTLIST r a CDATA "1" b WRONG><!ELEMENT r>`;
  const { events } = await scanned(`<!doctype r [${subset}]><r/>`, { lenient: true });
  const { internalSubset } = events.find(({ type }) => type === "endDoctype");
  assertEquals(internalSubset, `<!ENTITY e "x"\n><!--a- -b--><!ATTLIST r a CDATA "1">`);
});

Deno.test("the hints for bad bytes say what lenient will do", async () => {
  const message = async (bytes) => (await errorOf(bytes)).message;
  assertStringIncludes(await message(utf8(`${declared("US-ASCII")}<r>é</r>`)), "reads it as UTF-8 or windows-1252");
  const cut = await message(latin1("<r>it\xe2\x80</r>"));
  assert(cut.includes("U+FFFD") && !cut.includes("1252"), cut);
});

Deno.test("RSS 0.91 has its Latin-1 entities, and no others", async () => {
  const doctype = '<!DOCTYPE rss PUBLIC "-//Netscape Communications//DTD RSS 0.91//EN" "rss-0.91.dtd">';
  const { events, warnings } = await scanned(`${doctype}<rss a="&yuml;">&nbsp;&euro;</rss>`);
  assertEquals([canonicalXml(events), warnings.length], ['<rss a="ÿ">\xa0</rss>', 1]);
});
