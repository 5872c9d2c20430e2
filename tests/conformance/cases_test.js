import { assertEquals } from "@std/assert";
import { canonicalXml } from "../support/canonical.js";
import { scanned } from "../support/scanning.js";
import { suiteTest } from "../support/suites.js";

suiteTest("CASES_DIR", "the reported kinds of file give the right events, whole and byte by byte", async (cases) => {
  for (const { file, bytes, canonical, errorLine, lenientCanonical } of cases) {
    const strict = await scanned(bytes);
    if (canonical) assertEquals([strict.error, canonicalXml(strict.events)], [null, canonical], file);
    else assertEquals(strict.error?.line, errorLine, file);
    const repaired = lenientCanonical ?? canonical;
    if (!repaired) continue;
    const { error, events, warnings } = await scanned(bytes, { lenient: true });
    assertEquals([error, canonicalXml(events), warnings.length > 0], [null, repaired, !canonical], file);
  }
});
