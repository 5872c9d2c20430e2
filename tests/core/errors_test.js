import { assert, assertEquals, assertMatch } from "@std/assert";
import { catalog } from "../../core/_catalog.ts";
import { XmlError } from "../../entries/_core.ts";

Deno.test("each code is kebab-case and has one kind", () => {
  for (const [kind, templates] of Object.entries(catalog())) {
    for (const code of Object.keys(templates)) {
      assertMatch(code, /^[a-z\d]+(-[a-z\d]+)*$/);
      assertEquals(new XmlError(code).kind, kind, code);
    }
  }
});

Deno.test("an error has a position and a cause only if it is given them", () => {
  const plain = new XmlError("empty-document");
  assert(plain instanceof Error && !("cause" in plain));
  assertEquals([`${plain}`, plain.line, plain.url, plain.excerpt], ["XmlError: The document is empty", 0, null, null]);
  const placed = new XmlError("empty-document", {}, { line: 2, column: 3, cause: plain });
  assertEquals([placed.message, placed.reason], ["The document is empty (line 2, column 3)", plain.message]);
  assert(placed.cause === plain);
});

Deno.test("placeholders are filled once, also in another language", () => {
  const messages = { "duplicate-id": "ID {value} doppelt {constructor}", position: "Zeile {line}: {message}" };
  const error = new XmlError("duplicate-id", { value: "{line}$&" }, { line: 2, column: 3, messages });
  assertEquals(error.message, "Zeile 2: ID {line}$& doppelt {constructor}");
});
