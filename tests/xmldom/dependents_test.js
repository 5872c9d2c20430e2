import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { build, stop } from "esbuild";
import { execFileSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Bundles the program, checks which xmldom it holds, and runs it in Node. */
async function runDependents(alias, input) {
  const outfile = await Deno.makeTempFile({ suffix: ".cjs" });
  try {
    const entryPoints = [path("_dependents.js")];
    const { metafile } = await build({
      entryPoints,
      outfile,
      alias,
      bundle: true,
      platform: "node",
      metafile: true,
      logLevel: "error",
    });
    assertEquals(Object.keys(metafile.inputs).some((file) => file.includes("@xmldom/xmldom/")), !alias);
    return JSON.parse(
      execFileSync("node", [outfile], { input: JSON.stringify(input), encoding: "utf8", stdio: "pipe" }),
    );
  } finally {
    await stop();
    await Deno.remove(outfile);
  }
}

Deno.test("real dependents give the same results on this entry as on xmldom", {
  sanitizeResources: false,
  sanitizeOps: false,
}, async (t) => {
  const keys = generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  const entry = path("../../entries/xmldom.ts");
  const { results: expected, encrypted } = await runDependents(undefined, keys);
  const { results } = await runDependents({ "@xmldom/xmldom": entry, "@xmldom/xmldom/lib/dom": entry }, {
    ...keys,
    encrypted,
  });

  await t.step("xml-crypto signs to the same bytes, verifies, and refuses a forgery", () => {
    assertEquals(results.signatures, expected.signatures);
    assert(results.signatures.every(({ verified, forged }) => verified[0].includes("Kräuter") && forged === "refused"));
  });
  await t.step("node-saml logs a user in, and refuses what it should", () => {
    assertEquals(results.saml, expected.saml);
    const { plain, signedTwice, encrypted, ...bad } = results.saml;
    for (const { nameID, groups } of [plain, signedTwice, encrypted]) {
      assertEquals([nameID, groups], ["user@example.org", ["a & b", "c"]]);
    }
    assertEquals(bad, { forged: "refused", malformed: "refused", entity: "refused" });
  });
  await t.step("xml-encryption decrypts its own output and that made with xmldom", () => {
    assertEquals(results.decrypted, expected.decrypted);
    assertEquals(results.decrypted, Array(2).fill("<secret>grün &amp; blau</secret>"));
  });
  await t.step("mammoth converts a Word file", () => {
    assertEquals(results.word, expected.word);
    assertStringIncludes(
      results.word.value,
      '<h1>Sap &amp; bark</h1><p>It <strong>rises </strong><a href="https://example.org/',
    );
  });
  await t.step("togeojson converts KML and GPX", () => {
    assertEquals(results.maps, expected.maps);
    assertEquals(results.maps.map(({ features }) => features.length), [2, 2]);
  });
});
