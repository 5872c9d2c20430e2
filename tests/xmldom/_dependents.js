/**
 * Uses packages that depend on xmldom as their users do, and prints the results as JSON. It is bundled twice, with xmldom and
 * with this library in its place, and run in Node.
 */
import { SAML } from "@node-saml/node-saml";
import { gpx, kml } from "@tmcw/togeojson";
import { DOMParser } from "@xmldom/xmldom";
import JSZip from "jszip";
import mammoth from "mammoth";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import process from "node:process";
import { promisify } from "node:util";
import { SignedXml } from "xml-crypto";
import encryption from "xml-encryption";

/** `encrypted` is what the other library's run produced, or nothing. */
const { privateKey, publicKey, encrypted } = JSON.parse(readFileSync(0, "utf8"));

const DSIG = "http://www.w3.org/2000/09/xmldsig#";
const EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#";
const INCLUSIVE = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";

const parse = (text) => new DOMParser().parseFromString(text, "text/xml");
const orRefusal = (run) => Promise.resolve().then(run).catch(() => "refused");

function sign(xml, name, { algorithm = EXCLUSIVE, ...placement } = {}) {
  const signer = new SignedXml({
    privateKey,
    canonicalizationAlgorithm: algorithm,
    signatureAlgorithm: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
  });
  signer.addReference({
    xpath: `//*[local-name(.)='${name}']`,
    digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256",
    transforms: [`${DSIG}enveloped-signature`, algorithm],
  });
  signer.computeSignature(xml, placement);
  return signer.getSignedXml();
}

function verify(xml) {
  const verifier = new SignedXml({ publicCert: publicKey });
  verifier.loadSignature(parse(xml).getElementsByTagNameNS(DSIG, "Signature")[0]);
  return verifier.checkSignature(xml) ? verifier.getSignedReferences() : "refused";
}

async function signatures() {
  const order = `<?xml version="1.0" encoding="UTF-8"?>
<!-- an order -->
<o:order xmlns:o="urn:order" xmlns="urn:lines" xmlns:unused="urn:unused" xml:lang="de">
  <line b='2' a="&lt;1&#9;&quot;" o:c="3">Tee &amp; Kräuter<![CDATA[ <grün> ]]><?keep this?><plain xmlns=""/></line>
</o:order>`;
  const results = [];
  for (const algorithm of [EXCLUSIVE, INCLUSIVE, `${EXCLUSIVE}WithComments`]) {
    for (const [name, prefix] of [["order", "ds"], ["line", undefined]]) {
      const signed = sign(order, name, { algorithm, prefix });
      results.push({
        signed,
        verified: verify(signed),
        forged: await orRefusal(() => verify(signed.replace("Tee", "Rum"))),
      });
    }
  }
  return results;
}

const ENCRYPTION = {
  rsa_pub: publicKey,
  // It is only copied into the output.
  pem: publicKey.replaceAll("PUBLIC KEY", "CERTIFICATE"),
  encryptionAlgorithm: "http://www.w3.org/2009/xmlenc11#aes256-gcm",
  keyEncryptionAlgorithm: "http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p",
};
const encrypt = (text) => promisify(encryption.encrypt)(text, ENCRYPTION);
const decrypt = (xml) => promisify(encryption.decrypt)(xml, { key: privateKey });

async function saml() {
  const assertion = `<saml:Assertion xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" ID="a1" Version="2.0"
    IssueInstant="2020-01-01T00:00:00Z"><saml:Issuer>https://idp.example</saml:Issuer>
    <saml:Subject><saml:NameID>user<!-- split -->@example.org</saml:NameID></saml:Subject>
    <saml:AttributeStatement><saml:Attribute Name="groups"><saml:AttributeValue>a &amp; b</saml:AttributeValue>
    <saml:AttributeValue>c</saml:AttributeValue></saml:Attribute></saml:AttributeStatement></saml:Assertion>`;
  const afterIssuer = { location: { reference: "/*/*[local-name(.)='Issuer']", action: "after" } };
  const response = (content) =>
    `<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion"
    ID="r1" Version="2.0"><saml:Issuer>https://idp.example</saml:Issuer><samlp:Status>
    <samlp:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></samlp:Status>${content}</samlp:Response>`;
  const provider = new SAML({
    callbackUrl: "https://sp.example/login",
    issuer: "https://sp.example",
    idpCert: publicKey,
    decryptionPvk: privateKey,
    audience: false,
    wantAuthnResponseSigned: false,
  });
  const logIn = async (xml) => {
    const { profile } = await provider.validatePostResponseAsync({ SAMLResponse: Buffer.from(xml).toString("base64") });
    return { ...profile, xml: profile.getAssertionXml() };
  };
  const signed = sign(assertion, "Assertion", afterIssuer);
  return {
    plain: await logIn(response(signed)),
    signedTwice: await logIn(sign(response(signed), "Response", afterIssuer)),
    encrypted: await logIn(response(`<saml:EncryptedAssertion>${await encrypt(signed)}</saml:EncryptedAssertion>`)),
    forged: await orRefusal(() => logIn(response(signed.replace("user", "admin")))),
    malformed: await orRefusal(() => logIn(response(signed).replace("<samlp:Status>", "<samlp:Status a='1' a='2'>"))),
    entity: await orRefusal(() => logIn(`<!DOCTYPE r [<!ENTITY e "x">]>${response(signed + "&e;")}`)),
  };
}

async function word() {
  const xml = (root) => `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n${root}`;
  const W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
  const R = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const run = (text, style = "") => `<w:r><w:rPr>${style}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
  const zip = new JSZip();
  zip.file(
    "word/styles.xml",
    xml(`<w:styles ${W}><w:style w:type="paragraph" w:styleId="H"><w:name w:val="Heading 1"/></w:style></w:styles>`),
  );
  zip.file(
    "word/_rels/document.xml.rels",
    xml(`<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
    <Relationship Id="r1" Type="${R}/hyperlink" Target="https://example.org/?a=1&amp;b=2"/></Relationships>`),
  );
  zip.file(
    "word/document.xml",
    xml(`<w:document ${W} xmlns:r="${R}"><w:body>
    <w:p><w:pPr><w:pStyle w:val="H"/></w:pPr>${run("Sap &amp; bark")}</w:p>
    <w:p>${run("It ")}${run("rises ", "<w:b/>")}<w:hyperlink r:id="r1">${run("here")}</w:hyperlink></w:p>
    <w:tbl><w:tr><w:tc><w:p>${run("45 m/h")}</w:p></w:tc></w:tr></w:tbl></w:body></w:document>`),
  );
  return await mammoth.convertToHtml({ buffer: await zip.generateAsync({ type: "nodebuffer" }) });
}

function maps() {
  return [
    kml(
      parse(
        `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">
      <Document><Style id="s"><LineStyle><color>ff0000ff</color><width>2</width></LineStyle></Style>
      <Placemark id="oak"><name>Oak</name><description><![CDATA[<b>old</b>]]></description><styleUrl>#s</styleUrl>
      <ExtendedData><Data name="height"><value>31</value></Data></ExtendedData><Point><coordinates>8.5,47.4</coordinates></Point></Placemark>
      <Placemark><gx:Track><when>2020-01-01T00:00:00Z</when><when>2020-01-01T00:01:00Z</when><when>2020-01-01T00:02:00Z</when>
      <gx:coord>1 2 3</gx:coord><gx:coord>2 3 4</gx:coord><gx:coord>3 4 5</gx:coord></gx:Track></Placemark></Document></kml>`,
      ),
    ),
    gpx(
      parse(
        `<gpx xmlns="http://www.topografix.com/GPX/1/1" xmlns:gpxtpx="urn:track"><wpt lat="1" lon="2"><name>Gate</name></wpt>
      <trk><trkseg><trkpt lat="1" lon="2"><ele>3</ele><extensions><gpxtpx:hr>90</gpxtpx:hr></extensions></trkpt>
      <trkpt lat="2" lon="3"/></trkseg></trk></gpx>`,
      ),
    ),
  ];
}

async function main() {
  const secret = await encrypt("<secret>grün &amp; blau</secret>");
  const results = {
    signatures: await signatures(),
    saml: await saml(),
    decrypted: [await decrypt(secret), await decrypt(parse(encrypted ?? secret))],
    word: await word(),
    maps: maps(),
  };
  process.stdout.write(JSON.stringify({ results, encrypted: secret }));
}

main();
