/** Builds the API reference of every entry as HTML, in `api/`: `npm run api:docs`. */
import { rmSync } from "node:fs";
import config from "../deno.json" with { type: "json" };
import { ENTRIES } from "./_entries.ts";
import { run } from "./_shell.ts";

// The entries export `XmlError` as a constant, so the members of its class would be missing without its own file.
const files = [...Object.values(ENTRIES), "core/errors.ts"];

rmSync("api", { recursive: true, force: true });
run(Deno.execPath(), ["doc", "--html", `--name=${config.name}`, "--output=api", ...files]);
console.log("The reference is in api/index.html.");
