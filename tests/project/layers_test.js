import { assert, assertEquals } from "@std/assert";
import { filesIn, LAYERS, read, ROOT } from "./_files.js";

const codeOf = (path) => read(path).replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");

Deno.test("a folder imports only from the folders above it, and only cli/ from the platform", () => {
  let imports = 0;
  for (const [rank, layer] of LAYERS.entries()) {
    for (const path of filesIn(layer, ".ts")) {
      for (
        const [, specifier] of codeOf(path).matchAll(/(?:\} from|\* from|^import \w+ from|\bimport\(?) ?"([^"]+)"/gm)
      ) {
        const target = new URL(specifier, new URL(path, ROOT)).href.slice(ROOT.href.length).split("/")[0];
        const allowed = specifier[0] === "."
          ? LAYERS.slice(0, rank + 1).includes(target)
          : layer === "cli" && specifier.startsWith("node:");
        assert(allowed, `${path} imports ${specifier}`);
        imports++;
      }
    }
  }
  assert(imports > 500);
});

Deno.test("the library uses no global of one runtime, and generates no code", () => {
  const files = LAYERS.slice(0, -1).flatMap((layer) => filesIn(layer, ".ts"));
  assertEquals(files.filter((path) => /\b(Deno|Bun|process|Buffer)\.\w|\beval\(|\bFunction\(/.test(codeOf(path))), []);
});
