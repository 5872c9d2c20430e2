import { assert } from "@std/assert";
import fc from "fast-check";
import { compileSchemaSync } from "../../../entries/schema.ts";
import { mapResolver, validateSync, XmlError } from "../../../mod.ts";
import { mutatedFiles } from "./mutations.js";

Deno.test("a mangled schema compiles or gives an XmlError with a place and a whole message", () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(mutatedFiles, (files) => {
      let schema;
      try {
        schema = compileSchemaSync(files.main, { resolve: mapResolver(files), baseUrl: "main" });
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        assert(error.line > 0 && error.url && !/\{\w+\}|undefined/.test(error.message), error.message);
        assert(error.kind !== "schema" || error.details.rule, error.message);
        return void outcomes.add(error.code);
      }
      outcomes.add("compiled");
      validateSync(`<a a="1"><a/><b/></a>`, { schema });
    }),
    { seed: 1, numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 4000) },
  );
  assert(outcomes.has("compiled") && outcomes.size > 35, `${outcomes.size} outcomes`);
});
