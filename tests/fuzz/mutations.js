/** Documents and DTDs for fuzzing: seeds of our own, damaged at random. */
import { randomSizes, utf8 } from "../support/chunks.js";

const DOCUMENTS = [
  `<?xml version="1.0" encoding="UTF-8"?>\n<rss version="2.0" xmlns:dc="urn:dc"><channel>\r\n\t<title>Caf&#233; &amp; 木 😀</title>
  <item dc:id='1' k="a&#9;b &lt;"><dc:date/><![CDATA[<p>]]]]><!-- c - d --><?p d?></item></channel></rss>\n<!--end-->`,
  `<?xml version="1.1" standalone="yes"?><a xmlns="u" xmlns:p="v">\u0085&#1;<p:b xmlns="" p:c="\u2028"/>]] ></a>`,
  `<!DOCTYPE a [<!ELEMENT a (b|(c,d?)+)*><!ELEMENT b (#PCDATA|c)*><!ELEMENT c EMPTY><!NOTATION n PUBLIC "n" 's'>
  <!ATTLIST b i ID #IMPLIED r IDREFS #IMPLIED k (x|y) "x" f CDATA #FIXED "&#38;" t NOTATION (n) #IMPLIED>
  <!ENTITY e "x<c/>&#38;#60;&f;"><!ENTITY f 'y'><!ENTITY u SYSTEM "u" NDATA n><!--c--><?p?>]><a> <b i="i" r=" i ">&e;</b><c/></a>`,
  `<!DOCTYPE a [<!ENTITY % p "<!ENTITY g 'z'>">%p;<!ATTLIST a xmlns:p CDATA "u" p:v NMTOKENS " &g; w">]><a v="&g;">&g;</a>`,
  `<!DOCTYPE a SYSTEM "dtd" [<!ENTITY x SYSTEM "entity">]><a>1&x;2&e;<b/></a>`,
  `<a v="${"long ".repeat(40)}"><!--${"long ".repeat(40)}--><?p ${"long ".repeat(40)}?>&#${"0".repeat(150)}65;</a>`,
  `<br />\n<b>Notice</b>: x<br />\n<?xml version="1.0"?>\n<rss a=1 b c="2"d='3'><p>1<br>2 <3 <img src="é"></p>&#55357;&#56832;</rss>`,
  `<!--c--><?xml version="1.0"?><!doctype r [<!ENTITY e "<br>x"<!-- a -- b -->]><r><link a="">u</link><!--x--y--><p>&e;]]></p></r>`,
];

const DTD = `<?xml encoding="UTF-8"?><!ENTITY % on "INCLUDE"><!ENTITY % m "#PCDATA|b"><!ENTITY % t 'CDATA #IMPLIED'>
<![%on;[<!ELEMENT a (%m;)*><![IGNORE[<![ x ]]>]]>]]><!ELEMENT b EMPTY><!ATTLIST a v %t; w CDATA "w"><!ENTITY e "%m;">`;

const ENTITY = `<?xml version="1.0" encoding="UTF-8"?>é<b/>&#x41;\r\n`;

const SCRAPS = [
  ..."<>&;\"'=/!?-[]%#:()|,* \t\r\n\0\x01\x85\u2028\ufeff\ufffe×é木😀x1",
  ..."<!-- --> <![CDATA[ ]]> <? ?> </ /> <b> </b> <b/> &e; &f; &x; %p; %m; &amp; &#x0; &#13; &nbsp; xmlns xml: #PCDATA"
    .split(" "),
].map(utf8).concat([[0xff], [0xc3], [0xed, 0xa0, 0x80]]);

/** The case of this number: a document, and the two files that its resolver has. */
export function fuzzCase(seed) {
  const next = randomSizes(Math.imul(seed + 1, 2654435761), 65_536);
  const below = (count) => (next() - 1) % count;
  const damage = (text, times) => {
    const bytes = [...utf8(text)];
    while (times-- > 0) {
      const from = below(bytes.length);
      const added = [[], SCRAPS[below(SCRAPS.length)], bytes.slice(from, from + below(30))][below(4) % 3 || below(2)];
      bytes.splice(below(bytes.length + 1), below(3) === 0 ? below(8) : 0, ...added);
    }
    return Uint8Array.from(below(20) === 0 ? bytes.slice(0, below(bytes.length + 1)) : bytes);
  };
  const text = DOCUMENTS[seed % DOCUMENTS.length];
  const external = text.includes('"dtd"');
  return {
    external,
    document: damage(text, external ? below(2) : 1 + below(3)),
    files: { dtd: damage(DTD, below(3)), entity: damage(ENTITY, below(2)) },
    options: {
      namespaces: below(5) > 0,
      lenient: below(3) === 0,
      validate: below(2) === 0,
      entityReferences: below(3) === 0,
      dtdDetails: below(3) === 0,
      positions: below(2) === 0,
    },
  };
}
