/** The command's own JSON reader and writer, against the platform's. */
import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { DocumentError } from "../../cli/_command.ts";
import { JsonReader } from "../../cli/_json_reader.ts";
import { toJson } from "../../cli/_json_writer.ts";

const options = { seed: 1, numRuns: 500 };
/** The reader keeps some numbers as their digits. */
const withNumbers = (value) =>
  JSON.stringify(value, (_, item) => typeof item === "string" && /^-?\d[\d.e+-]*$/i.test(item) ? Number(item) : item);

function readOne(text) {
  const reader = new JsonReader(text);
  const value = reader.read();
  if (reader.hasMore()) throw reader.error("more");
  return value;
}

Deno.test("the writer gives what JSON.stringify does", () => {
  const unpainted = (_, text) => text;
  fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom("", "  ", "\t"), (value, indent) => {
      assertEquals(toJson(value, indent, unpainted), JSON.stringify(value, null, indent));
    }),
    options,
  );
});

Deno.test("the reader takes and refuses what JSON.parse does", () => {
  const damage = fc.constantFrom("", ",", "]", "}", '"', "\\", "\n", "0", "-", ":");
  fc.assert(
    fc.property(fc.json(), fc.nat(), damage, (json, at, inserted) => {
      const text = json.slice(0, at % json.length) + inserted + json.slice(at % json.length);
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {
        return void assertThrows(() => readOne(text), DocumentError);
      }
      assertEquals(withNumbers(readOne(text)), withNumbers(expected));
    }),
    options,
  );
});

Deno.test("the reader refuses a repeated key, and makes __proto__ an own one", () => {
  assertThrows(() => readOne(`{"a":1,"a":2}`), DocumentError, "repeated");
  assertEquals(Object.keys(readOne(`{"__proto__":{"a":1}}`)), ["__proto__"]);
});

Deno.test("the reader rounds no number that has an exponent", () => {
  const kept = ["9007199254740993e0", "12345678901234567e1", "1e400", "1e-400"];
  assertEquals(readOne(`[${kept}]`), kept);
  assertEquals(readOne("[1.2345678901234567e5, -1.50E+2, 0e9, 0.001e3]"), [123456.78901234567, -150, 0, 1]);
});
