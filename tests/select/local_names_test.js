import { assertEquals } from "@std/assert";
import { dispatch, extract, select } from "../../entries/select.ts";
import { ids, records } from "./_support.js";

const REPLY = `<s:Envelope xmlns:s="urn:s" xmlns:m="urn:m"><s:Body>
  <m:Price id="1" m:unit="kg" xmlns:code="urn:c"><m:Value>2</m:Value></m:Price><Price id="2"/>
</s:Body></s:Envelope>`;

Deno.test("localNames lets a step with no prefix match any", async () => {
  for (const namespaces of [true, false]) {
    const options = { localNames: true, namespaces };
    assertEquals(await ids(REPLY, "/Envelope/Body/Price", options), "1 2");
    assertEquals(await ids(REPLY, "m:Price", options), "1");
    assertEquals(await records(REPLY, "Price[Value=2]", { unit: "@unit", code: "@code" }, options), [
      { unit: "kg", code: undefined },
    ]);
  }
});

async function warned(read) {
  const warnings = [];
  await read({ onWarning: (warning) => warnings.push(warning) });
  for (const { code, kind } of warnings) assertEquals([code, kind], ["path-needs-local-names", "usage"]);
  return warnings.map(({ details }) => details.path);
}

Deno.test("a path that needs localNames ends with a warning", async () => {
  assertEquals(await warned((options) => records(REPLY, "Body/Price", { v: "Value" }, options)), ["Body/Price"]);
  assertEquals(await warned((options) => select(REPLY, "*[Value=2]", options).toArray()), ["*[Value=2]"]);
  const handlers = { Body: { end() {} }, Price: { end() {} }, Fault: { end() {} } };
  assertEquals(await warned((options) => dispatch(REPLY, handlers, options)), ["Body"]);
  const shape = { id: "@id", unit: "@unit", value: "Value", none: "None" };
  assertEquals(await warned((options) => records(REPLY, "m:Price", shape, options)), ["@unit", "Value"]);
});

Deno.test("there is no warning otherwise", async () => {
  for (const path of ["Price", "Fault", "Body/Value", "*[Value=3]"]) {
    assertEquals(await warned((options) => records(REPLY, path, {}, options)), [], path);
  }
  assertEquals(await warned((options) => extract(REPLY, "m:Price", { value: "Value" }, options).first()), []);
});
