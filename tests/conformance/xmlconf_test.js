import { assertEquals } from "@std/assert";
import { secondCanonicalForm } from "../support/canonical.js";
import { cut, randomSizes } from "../support/chunks.js";
import { outcome } from "../support/outcome.js";
import { readLocalFile, suiteTest } from "../support/suites.js";

const validating = ({ url, namespaces }) => ({ baseUrl: url, namespaces, validate: true, resolve: readLocalFile });
const verdict = ({ error, invalid }) => error ? "not-wf" : invalid.length > 0 ? "invalid" : "valid";
const problem = ({ error, invalid }) => (error ?? invalid[0])?.message;

suiteTest("XMLCONF_DIR", "every case gets the right three-way verdict", async (cases) => {
  const wrong = [];
  for (const test of cases) {
    const result = await outcome(test.bytes, validating(test));
    const rightKind = !result.error || result.error.kind === "syntax" || result.error.kind === "encoding";
    if (verdict(result) !== test.type || !rightKind) wrong.push(`${test.file} is ${test.type}: ${problem(result)}`);
  }
  assertEquals(wrong, []);
  const count = (type) => cases.filter((test) => test.type === type).length;
  assertEquals([cases.length, count("not-wf"), count("invalid"), count("valid")], [2240, 1186, 242, 812]);
});

suiteTest("XMLCONF_DIR", "every output matches, validating or not", async (cases) => {
  const withOutput = cases.filter((test) => test.output);
  const wrong = [];
  for (const test of withOutput) {
    const expected = Deno.readTextFileSync(new URL(test.output, test.root));
    for (const validate of [true, false]) {
      const actual = secondCanonicalForm((await outcome(test.bytes, { ...validating(test), validate })).events);
      if (actual !== expected) wrong.push({ file: test.file, actual, expected });
    }
  }
  assertEquals(wrong, []);
  assertEquals(withOutput.length, 424);
});

suiteTest("XMLCONF_DIR", "well-formedness is judged right without validation", async (cases) => {
  const wrong = [];
  for (const test of cases) {
    const resolve = test.entities === "none" ? undefined : readLocalFile;
    const result = await outcome(test.bytes, { ...validating(test), validate: false, resolve });
    if (!result.error === (test.type === "not-wf")) wrong.push(`${test.file} is ${test.type}: ${problem(result)}`);
  }
  assertEquals(wrong, []);
});

suiteTest("XMLCONF_DIR", "chunking changes no event, warning or error", async (cases) => {
  for (const [seed, test] of cases.entries()) {
    const options = { ...validating(test), positions: true, dtdDetails: true, entityReferences: seed % 2 === 0 };
    const whole = await outcome(test.bytes, options);
    for (const size of [1, randomSizes(seed)]) {
      const resolve = (request) => cut(readLocalFile(request), size);
      assertEquals(await outcome(cut(test.bytes, size), { ...options, resolve }), whole, test.file);
    }
  }
});

suiteTest(
  "XMLCONF_DIR",
  "lenient changes a well-formed case only by reading ISO-8859-1 as windows-1252",
  async (cases) => {
    for (const test of cases.filter(({ type }) => type !== "not-wf")) {
      const options = { ...validating(test), positions: true };
      const lenient = await outcome(test.bytes, { ...options, lenient: true });
      if (lenient.warnings[0]?.code === "read-as-windows-1252") assertEquals(lenient.events[0].encoding, "ISO-8859-1");
      else assertEquals(lenient, await outcome(test.bytes, options), test.file);
    }
  },
);
