import { assertEquals } from "@std/assert";
import { canonicalXml } from "../support/canonical.js";
import { outcome } from "../support/outcome.js";
import { scanned } from "../support/scanning.js";
import { suiteTest } from "../support/suites.js";

for (const variable of ["CASES_DIR", "MORE_CASES_DIR"]) {
  suiteTest(variable, "the reported kinds of file give the right events, whole and byte by byte", async (cases) => {
    for (const { file, bytes, contentType, canonical, errorLine, lenientCanonical } of cases) {
      const read = (options) =>
        contentType
          ? outcome(new Response(bytes, { headers: { "content-type": contentType } }), options)
          : scanned(bytes, options);
      const strict = await read();
      if (canonical) assertEquals([strict.error, canonicalXml(strict.events)], [null, canonical], file);
      else assertEquals(strict.error?.line, errorLine, file);
      const repaired = lenientCanonical ?? canonical;
      if (!repaired) continue;
      const { error, events, warnings } = await read({ lenient: true });
      const warns = !canonical || strict.warnings.length > 0;
      assertEquals([error, canonicalXml(events), warnings.length > 0], [null, repaired, warns], file);
    }
  });
}
