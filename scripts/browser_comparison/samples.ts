/** The documents and selectors that both DOMs are given. A deliberate difference has a sample of its own. */

export const DOCUMENTS: Readonly<Record<string, string>> = {
  feed: `<?xml-stylesheet href="feed.css" type="text/css"?>
<rss xmlns:dc="http://purl.org/dc/elements/1.1/" version="2.0">
  <channel>
    <title>Tea &amp; biscuits</title>
    <item id="one" class="new long"><title>Café &#x1F375;</title><dc:creator>Kitchen</dc:creator></item>
    <!-- an old one -->
    <item id="two" lang="en-GB"><title/><description><![CDATA[<p>Hot & strong</p>]]></description></item>
  </channel>
</rss>
`,
  drawing: `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 9 9">
  <defs><linearGradient id="one"/><path id="two" d="M0 0
    L9 9"/></defs>
  <g class="new"><use xlink:href="#two"/><text xml:space="preserve"> a <tspan>b</tspan> </text></g>
</svg>`,
  envelope: `<s:Envelope xmlns:s="urn:soap"><s:Body s:must="1"><get xmlns="urn:shop"><item xmlns="">1</item>` +
    `<s:item xmlns:s="urn:other"> </s:item><item/></get></s:Body></s:Envelope>`,
  "property list": `<!DOCTYPE plist PUBLIC "-//Example//DTD PLIST 1.0//EN" "plist.dtd">
<plist><dict><key>名前</key><string>a &lt; b &gt; c</string><key>on</key><true/></dict></plist>`,
  escapes: `<r a='say "hi"' b="it's &lt;&amp;>" c="&#9;&#10;&#13;" d="x\ty">]]&gt; "q"\r\nnext&#160;<?p  d ?></r>`,
  "internal subset": `<!DOCTYPE r [<!ENTITY e "one <item>two</item>"><!ATTLIST item lang CDATA "en">]><r>&e; three</r>`,
  page: `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">
<html xmlns="http://www.w3.org/1999/xhtml"><head><title>A&nbsp;page</title></head><body><p>Text</p></body></html>`,
  "XML declaration": `<?xml version="1.0" encoding="UTF-8"?><r/>`,
  "empty XHTML elements": `<body xmlns="http://www.w3.org/1999/xhtml"><p/><br/></body>`,
  "empty instruction": `<?p?><r/>`,
  "carriage return": `<r>a&#13;b</r>`,
  "byte-order mark": `\ufeff<r/>`,
  "empty CDATA": `<r><![CDATA[]]>a<![CDATA[b]]><![CDATA[c]]></r>`,
  "attribute order": `<r a="1" xmlns:p="urn:p" p:b="2" xmlns="urn:d"/>`,
  "repeated declaration": `<r xmlns="urn:d" xmlns:p="urn:p"><a xmlns="urn:d" xmlns:p="urn:p"/></r>`,
};

export const MALFORMED: readonly string[] = [
  "",
  "text",
  "<a>",
  "<a></b>",
  "<a/><b/>",
  "<a b=c/>",
  "<a b='1' b='2'/>",
  "<a>&nbsp;</a>",
  "<a>x & y</a>",
  "<p:a/>",
  "<a>\x01</a>",
  " <?xml version='1.0'?><a/>",
];

export const SELECTORS: readonly string[] = String.raw`
  * ; item ; ITEM ; creator ; dc\:creator ; *|item ; |item ; dc|creator ; linearGradient ; lineargradient
  #one ; #\74 wo ; #1 ; .new ; .new.long ; .NEW ; [id] ; [href] ; [*|href] ; [xlink\:href] ; [xmlns] ; [viewBox] ; [viewbox]
  [lang=en] ; [lang|=en] ; [class~=long] ; [id^=o] ; [id$="o"] ; [id*=''] ; [id=ONE i] ; [id=1] ; [id
  channel title ; channel > title ; title + item ; title ~ item ; key + * ; item, title ; > item ; item, ; item >
  :root ; :root > * ; :scope ; :scope > * ; :empty ; :not(item, :empty) ; :not(* > * > *) ; :is(item, g) > * ; :not()
  :first-child ; :last-child ; :only-child ; :first-of-type ; :last-of-type ; :only-of-type ; :nth-child(odd)
  :nth-child(-n + 2) ; :nth-last-child(2) ; :nth-of-type(2n) ; :nth-last-of-type(1) ; :nth-child(1 of item) ; :nth-child(x)
  :has(*) ; :has(title) ; :has(> title) ; :has(+ item) ; :has(~ item title) ; :has(> * > title, tspan) ; item:has(creator) + *
  :not(:has(*)) ; :has(:scope) ; :has(* + * > [id]) ; :has() ; :has(>) ; :has(:has(*)) ; :has(> > *)
`.trim().split(/ ; |\n */);

/** Browsers take these, and for us they are a `SyntaxError`. */
export const UNSUPPORTED_SELECTORS: readonly string[] = [":where(*)", ":hover", "::before", ":is(*, :x)"];
