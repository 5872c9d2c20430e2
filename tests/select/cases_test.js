import { assertEquals, assertRejects } from "@std/assert";
import { DOMParser } from "@xmldom/xmldom";
import { XmlError } from "../../core/errors.ts";
import { cut } from "../support/chunks.js";
import { suiteTest } from "../support/suites.js";
import { records } from "./_support.js";

/** Checks the text of every element, and every attribute, against the canonical form as another parser reads it. */
async function checkAgainst(canonical, source, options, file) {
  const parser = new DOMParser({ normalizeLineEndings: (text) => text, onError() {} });
  const document = parser.parseFromString(canonical, "text/xml");
  const elements = [...document.getElementsByTagName("*")];
  const names = elements.flatMap(({ attributes }) => [...attributes].map(({ name }) => name))
    .filter((name) => !name.startsWith("xmlns"));
  const fields = (value) => Object.fromEntries(names.map((name) => ["@" + name, value(name)]));
  assertEquals(
    await records(source, "*", { text: ".", ...fields((name) => "@" + name) }, options),
    elements.map((element) => ({
      text: element.textContent,
      ...fields((name) => element.getAttribute(name) ?? undefined),
    })),
    file,
  );
}

suiteTest("CASES_DIR", "extract reads files as they arrive, whole and byte by byte", async (cases) => {
  for (const { file, bytes, canonical, errorLine, lenientCanonical } of cases) {
    for (const source of [() => bytes, () => cut(bytes, 1)]) {
      if (canonical) await checkAgainst(canonical, source(), {}, file);
      else assertEquals((await assertRejects(() => records(source(), "*", {}), XmlError)).line, errorLine, file);
      if (lenientCanonical) await checkAgainst(lenientCanonical, source(), { lenient: true }, file);
    }
  }
});
