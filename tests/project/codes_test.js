import { assert, assertEquals } from "@std/assert";
import { catalog } from "../../core/_catalog.ts";
import { filesIn, LAYERS, read } from "./_files.js";

const partCodes = filesIn("core/codes", ".ts").flatMap((path) => read(path).match(/(?<=")[\w.-]+(?=")/g) ?? []);
const codes = [...Object.values(catalog()).flatMap(Object.keys), ...partCodes];

Deno.test("no two parts have the same code", () => {
  assert(partCodes.length > 50);
  assertEquals(codes.filter((code, i) => codes.indexOf(code) !== i), []);
});

Deno.test("the docs list every code", () => {
  const words = new Set(filesIn("docs", ".md").flatMap((page) => read(page).match(/[\w.-]*\w/g)));
  assertEquals(codes.filter((code) => !words.has(code)), []);
});

Deno.test("every code has one message, and is used", () => {
  const files = LAYERS.flatMap((layer) => filesIn(layer, ".ts")).filter((path) => !path.startsWith("core/codes/"));
  const source = files.map(read).join("\n");
  const count = (pattern) => source.match(new RegExp(pattern, "gm"))?.length ?? 0;
  assertEquals(codes.filter((code) => count(`(^ *|\\{ )"${code}":\\s+["'\`]`) !== 1), [], "one message");
  assertEquals(codes.filter((code) => count(`"${code}"`) < 2), [], "used");
});
