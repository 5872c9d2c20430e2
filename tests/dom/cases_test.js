import { assertEquals, assertRejects } from "@std/assert";
import { XmlError } from "../../entries/_core.ts";
import { parseDocument, serialize } from "../../entries/dom.ts";
import { parseSax, XmlWriter } from "../../entries/sax.ts";
import { scanSync } from "../../entries/scanner.ts";
import { memorySink } from "../sax/_support.js";
import { canonicalXml } from "../support/canonical.js";
import { cut } from "../support/chunks.js";
import { suiteTest } from "../support/suites.js";

/** An undeclared prefix that `lenient` let pass is written only when namespaces are off. */
const COPIERS = {
  "the DOM": async (source, lenient) => serialize(await parseDocument(source, { lenient }), { namespaces: !lenient }),
  async SAX(source, lenient) {
    const sink = memorySink();
    await parseSax(source, new XmlWriter(sink.stream, { namespaces: !lenient }), { lenient });
    return sink.bytes();
  },
};

for (const [name, copy] of Object.entries(COPIERS)) {
  suiteTest("CASES_DIR", `files pass through ${name}, whole and byte by byte`, async (cases) => {
    const canonicalCopy = async (source, lenient) =>
      canonicalXml([...scanSync(await copy(source, lenient), { namespaces: !lenient })]);
    for (const { file, bytes, canonical, errorLine, lenientCanonical } of cases) {
      for (const source of [() => bytes, () => cut(bytes, 1)]) {
        if (canonical) assertEquals(await canonicalCopy(source(), false), canonical, file);
        else assertEquals((await assertRejects(() => copy(source(), false), XmlError)).line, errorLine, file);
        if (lenientCanonical) assertEquals(await canonicalCopy(source(), true), lenientCanonical, file);
      }
    }
  });
}
