import { assert, assertFalse } from "@std/assert";
import { XmlError } from "../../core/errors.ts";

// The query makes the runtime load the file again.
const { XmlError: Twin } = await import("../../core/errors.ts?copy");

Deno.test("instanceof XmlError holds for the errors of another copy of the library, and for nothing else", () => {
  assert(Twin !== XmlError);
  assert(new Twin("invalid-option") instanceof XmlError);
  for (const other of [null, undefined, "XmlError", new Error(), { name: "XmlError" }]) {
    assertFalse(other instanceof XmlError);
  }
});

Deno.test("instanceof a subclass of XmlError holds only for that subclass", () => {
  class Mine extends XmlError {}
  const mine = new Mine("invalid-option");
  assert(mine instanceof Mine && mine instanceof XmlError && mine instanceof Twin);
  assertFalse(new XmlError("invalid-option") instanceof Mine);
  assertFalse(new Twin("invalid-option") instanceof Mine);
});
