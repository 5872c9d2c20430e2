import { assert, assertEquals } from "@std/assert";
import { createHash } from "node:crypto";
import fc from "fast-check";
import { SignedXml } from "xml-crypto";
import * as xmldom from "../../entries/xmldom.ts";
import { canonicalizeNode, parseDocumentSync, serialize } from "../../mod.ts";
import { throwsCode } from "../sax/_support.js";

const XMLNS = "http://www.w3.org/2000/xmlns/";
const INCLUSIVE = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";
const EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#";

Deno.test("a subset gets the namespaces and xml: attributes of its ancestors, unless it is exclusive", () => {
  const document = parseDocumentSync(
    '<a xmlns="urn:d" xmlns:p="urn:old" xml:lang="en" xml:space="preserve" xml:base="x/" k="1">' +
      '<m xmlns:p="urn:p" xml:lang="fr"><p:b xml:base="y"><c/></p:b><n xmlns=""/></m></a>',
  );
  const [b, n] = document.documentElement.firstChild.childNodes;
  assertEquals(
    canonicalizeNode(b),
    '<p:b xmlns="urn:d" xmlns:p="urn:p" xml:base="y" xml:lang="fr" xml:space="preserve"><c></c></p:b>',
  );
  assertEquals(canonicalizeNode(n), '<n xmlns:p="urn:p" xml:base="x/" xml:lang="fr" xml:space="preserve"></n>');
  assertEquals(
    canonicalizeNode(b, { exclusive: true }),
    '<p:b xmlns:p="urn:p" xml:base="y"><c xmlns="urn:d"></c></p:b>',
  );
  assertEquals(canonicalizeNode(n, { exclusive: true, inclusivePrefixes: ["p"] }), '<n xmlns:p="urn:p"></n>');
});

Deno.test("exclude leaves out subtrees, text and attributes", () => {
  const document = parseDocumentSync('<?p?><a xmlns:x="urn:x" x:k="1" l="2"><s><t/></s>u<b>v</b></a><?q?>');
  const without = (...names) =>
    canonicalizeNode(document, { exclusive: true, exclude: (node) => names.includes(node.nodeName) });
  assertEquals(without("s", "x:k", "#text"), '<?p?>\n<a l="2"><b></b></a>\n<?q?>');
  assertEquals(without("a"), "<?p?>\n\n<?q?>");
  assertEquals(without("#document"), "");
  assertEquals(canonicalizeNode(document.lastChild), "\n<?q?>");
});

Deno.test("a tree that was built by hand has the form of its own text", () => {
  const name = fc.constantFrom("a", "p:a", "q:b");
  const uri = fc.constantFrom("urn:1", "urn:2");
  const step = fc.oneof(
    fc.tuple(name, uri).map(([name, uri]) => (at) => at.appendChild(at.ownerDocument.createElementNS(uri, name))),
    fc.constant((at) => at.appendChild(at.ownerDocument.createElementNS(null, "n"))),
    fc.constant((at) => at.appendChild(at.ownerDocument.createElement("e"))),
    fc.tuple(name, uri).map(([name, uri]) => (at) => (at.setAttributeNS(uri, name, "\t<"), at)),
    fc.tuple(fc.constantFrom("xmlns", "xmlns:p"), uri).map(
      ([name, uri]) => (at) => (at.setAttributeNS(XMLNS, name, uri), at),
    ),
    fc.constant((at) => (at.append("\r&"), at.parentElement ?? at)),
  );
  fc.assert(
    fc.property(fc.array(step, { size: "medium" }), fc.boolean(), fc.nat(), (steps, exclusive, pick) => {
      const document = parseDocumentSync("<r/>");
      steps.reduce((at, step) => step(at), document.documentElement);
      const [built, read] = [document, parseDocumentSync(serialize(document))].map((tree) => {
        const all = tree.getElementsByTagName("*");
        return [tree, all[pick % all.length]].map((node) => canonicalizeNode(node, { exclusive }));
      });
      assertEquals(built, read);
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("names that were made without namespaces mean what their declarations say", () => {
  const document = parseDocumentSync("<r/>");
  const element = document.documentElement.appendChild(document.createElement("ds:S"));
  element.setAttribute("ds:k", "1");
  element.setAttribute("z", "2");
  document.documentElement.setAttribute("xmlns:ds", "urn:ds");
  assertEquals(canonicalizeNode(element, { exclusive: true }), '<ds:S xmlns:ds="urn:ds" z="2" ds:k="1"></ds:S>');
});

Deno.test("a tree that is not well-formed has no canonical form", () => {
  const document = parseDocumentSync("<r/>");
  throwsCode("write-bad-character", () => canonicalizeNode(document.createTextNode("\ud800")));
  throwsCode("write-bad-comment", () => canonicalizeNode(document.createComment("--><x/><!--"), { comments: true }));
});

Deno.test("a deep tree needs no stack", () => {
  const text = "<a>".repeat(50_000) + "</a>".repeat(50_000);
  assert(canonicalizeNode(parseDocumentSync(text, { limits: { maxDepth: Infinity } })) === text);
});

Deno.test("xml-crypto computes the same digests for signed elements", () => {
  const source = '<env:Envelope xmlns:env="urn:env" xmlns:xs="urn:xs" xmlns:unused="urn:unused"><env:Body>\n' +
    '<saml:Assertion xmlns:saml="urn:saml" z="&#9;&quot;" ID="a1"><!--c--><saml:Value env:type="xs:string">' +
    'é &amp; <![CDATA[<]]></saml:Value><Plain xmlns="urn:plain"><Empty/></Plain></saml:Assertion></env:Body></env:Envelope>';
  for (const [transform, inclusivePrefixes] of [[INCLUSIVE], [EXCLUSIVE], [EXCLUSIVE, ["xs"]]]) {
    const signer = new SignedXml({
      privateKey: "secret",
      signatureAlgorithm: "http://www.w3.org/2000/09/xmldsig#hmac-sha1",
      canonicalizationAlgorithm: EXCLUSIVE,
    });
    signer.enableHMAC();
    signer.addReference({
      xpath: "//*[@ID='a1']",
      transforms: ["http://www.w3.org/2000/09/xmldsig#enveloped-signature", transform],
      digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256",
      inclusiveNamespacesPrefixList: inclusivePrefixes,
    });
    signer.computeSignature(source, { location: { reference: "//*[@ID='a1']", action: "append" } });
    const signed = parseDocumentSync(signer.getSignedXml());
    const form = canonicalizeNode(signed.querySelector("Assertion"), {
      exclusive: transform === EXCLUSIVE,
      inclusivePrefixes,
      exclude: (node) => node.localName === "Signature",
    });
    assertEquals(createHash("sha256").update(form).digest("base64"), signed.querySelector("DigestValue").textContent);
  }
});

Deno.test("a node of the xmldom entry has the form of the text that its own serializer gives", () => {
  const document = new xmldom.DOMParser().parseFromString('<?xml version="1.0"?>\n<r xmlns="urn:d"><a k="1"/></r>\n');
  const root = document.documentElement;
  root.appendChild(document.createElement("b")).setAttribute("xml:lang", "en");
  root.appendChild(document.createElementNS("urn:p", "p:c")).appendChild(document.createElement("d"));
  const signature = root.appendChild(document.createElement("ds:Signature"));
  signature.setAttribute("xmlns:ds", "urn:ds");
  signature.appendChild(document.createElement("ds:Value")).textContent = "<";
  const read = parseDocumentSync(new xmldom.XMLSerializer().serializeToString(document));
  for (const exclusive of [false, true]) {
    assertEquals(canonicalizeNode(document, { exclusive }), canonicalizeNode(read, { exclusive }));
    for (const name of ["b", "d", "ds:Value"]) {
      const [built, expected] = [document, read].map((tree) => tree.getElementsByTagName(name)[0]);
      assertEquals(canonicalizeNode(built, { exclusive }), canonicalizeNode(expected, { exclusive }));
    }
  }
});
