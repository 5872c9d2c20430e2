import { assertEquals, assertStringIncludes } from "@std/assert";
import { compileSchemaSync, generateTypes } from "../../entries/schema.ts";
import { execute, inProject } from "../cli/_support.js";

const inExample = (name) => inProject(`examples/typed_orders/${name}`);

Deno.test("typed_orders writes, reads and refuses an order", async () => {
  const { code, out, err } = await execute([Deno.execPath(), "run", "--allow-read", inExample("main.ts")]);
  assertEquals([code, err], [0, ""]);
  assertStringIncludes(out, '<order xmlns="urn:example:order" id="007">\n  <placed>2025-03-01</placed>');
  assertStringIncludes(out, "Order 007: 2 × Green tea");
  assertStringIncludes(out, "(at order.line[0].price.#text)");
});

Deno.test("the types of typed_orders are those of its schema", () => {
  const schema = compileSchemaSync(Deno.readFileSync(inExample("order.xsd")));
  assertEquals(Deno.readTextFileSync(inExample("order.ts")), generateTypes(schema));
});
