/** Prints the wrong verdicts: `deno run -A tests/schema/suite/main.js [PATTERN]`, with `XSDTESTS_DIR` set. */
import { listedAsWrong, runSuite } from "./runner.js";

const { total, wrong } = runSuite(Deno.env.get("XSDTESTS_DIR"), new RegExp(Deno.args[0] ?? ""));
const listed = listedAsWrong();
const unlisted = wrong.filter(({ name }) => !listed.has(name));
for (const { name, file, found } of unlisted) console.log(`${name}\t${file}\t${found}`);
console.log(`${wrong.length} wrong of ${total}, of which ${unlisted.length} are not listed in wrong.txt`);
