/**
 * The long fuzz run: `npm run fuzz -- [RUNS] [FIRST SEED]`. Beyond what the tests hold, it compares our verdict on
 * well-formedness with those of `xmllint` and `xmlwf`, which have to be on PATH.
 */
import { spawnSync } from "node:child_process";
import { fuzzCase } from "../tests/fuzz/mutations.js";
import { checkCase, describeCase } from "../tests/fuzz/properties.js";
import { outcome } from "../tests/support/outcome.js";
import { inTemporaryFolder } from "./_shell.ts";

const [runs = 50_000, first = 0] = Deno.args.map(Number);
const GROUP = 1000;

/** Each oracle's first complaint about each file, by name. */
function askOracles(folder, names) {
  const complaints = (command, args, pattern) => {
    const { stdout, stderr, error } = spawnSync(command, [...args, ...names], {
      cwd: folder,
      encoding: "latin1",
      maxBuffer: 1 << 28,
    });
    if (error) throw error;
    return new Map([...(stdout + stderr).matchAll(pattern)].reverse().map(([, name, message]) => [name, message]));
  };
  return {
    xmllint: complaints(
      "xmllint",
      ["--noout", "--nonet"],
      /^(\d+\.xml):\d+: (?:parser|namespace) error : (?!.*not a valid URI)(.*)/gm,
    ),
    xmlwf: complaints("xmlwf", ["-k", "-n", "-p"], /^(\d+\.xml):\d+:\d+: (.*)/gm),
  };
}

/** Why the specification is on our side where an oracle differs; nothing if that is not known. */
function settled(text, ours, [xmllint, xmlwf]) {
  const reasons = [];
  if (!xmllint !== !ours) {
    // XML 4.1: with a parameter entity reference, "Entity Declared" is only a validity constraint.
    if (/^PEReference: .* not found|^Entity .* not defined/.test(xmllint) && /%.*;/.test(text)) {
      reasons.push("undeclared entity");
    } // Namespaces 8: a processor need not check that a namespace name is a URI. XML 4.2.2: a fragment is no fatal error.
    else if (/^xmlns|^Invalid URI|^Fragment not allowed/.test(xmllint)) reasons.push("URI syntax");
    // Namespaces 4 and 7: the names in declarations are qualified names, or have no colon.
    else if (/^(invalid-qualified-name|colon-in-name)$/.test(ours?.code) && xmlwf) reasons.push("colon in the DTD");
    // XML [1], [28] and [14]: libxml2 lets pass a NUL after the root, a subset after the DOCTYPE, and "]]>" in an entity.
    else if (/^(content-(after|before)-root|cdata-end-in-text)$/.test(ours?.code) && xmlwf) {
      reasons.push("libxml2 is lax");
    } // Namespaces [4]: a local name starts with any NameStartChar of the fifth edition.
    else if (/not XML Namespace compliant/.test(xmllint) && /[^\0-~]/.test(text)) reasons.push("fifth edition name");
    else return;
  }
  if (!xmlwf !== !ours) {
    // XML [4], [4a]: expat has the names of the fourth edition.
    if (/invalid token/.test(xmlwf) && /😀|\ufeff/.test(text)) reasons.push("fifth edition name");
    // XML [26]: a version is "1." and digits.
    else if (ours?.code === "invalid-declaration-value") reasons.push("version number");
    else return;
  }
  return reasons.join(" and ");
}

const counts = { accepted: 0, compared: 0, failures: 0 };
function fail(seed, sample, problem) {
  counts.failures++;
  console.log(`Seed ${seed}: ${describeCase(sample)}\n${problem}\n`);
}

for (let start = first; start < first + runs; start += GROUP) {
  await inTemporaryFolder(async (folder) => {
    const comparable = new Map();
    for (let seed = start; seed < Math.min(start + GROUP, first + runs); seed++) {
      const sample = fuzzCase(seed);
      counts.accepted += await checkCase(sample, seed).catch((error) => fail(seed, sample, error.stack) ?? 0);
      const text = new TextDecoder().decode(sample.document);
      // Neither oracle knows XML 1.1.
      if (sample.external || text.includes("1.1")) continue;
      Deno.writeFileSync(`${folder}/${seed}.xml`, sample.document);
      comparable.set(`${seed}.xml`, { seed, sample, text });
    }
    const oracles = askOracles(folder, [...comparable.keys()]);
    for (const [name, { seed, sample, text }] of comparable) {
      const { error } = await outcome(sample.document);
      const theirs = Object.values(oracles).map((complaints) => complaints.get(name));
      const differing = theirs.filter((complaint) => !complaint !== !error).length;
      counts.compared++;
      if (differing === 0) continue;
      const reason = settled(text, error, theirs);
      if (reason) counts[reason] = (counts[reason] ?? 0) + 1;
      else fail(seed, sample, `VERDICT ours: ${error?.code} | xmllint: ${theirs[0]} | xmlwf: ${theirs[1]}`);
    }
  });
}
console.log(counts);
Deno.exitCode = counts.failures > 0 ? 1 : 0;
