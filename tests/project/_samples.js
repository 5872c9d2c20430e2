/** Runs the TypeScript samples of Markdown pages. CONTRIBUTING.md has the rules for writing them. */
import { fileURLToPath } from "node:url";
import { ROOT } from "./_files.js";

const NEEDS_NETWORK = /\bawait fetch\(|\bfetch\(["'`]|\bDeno\.serve\(/;

/** The samples in `text` that can run, each with its line and with what its `// =>` comments say that it prints. */
export function samplesIn(text) {
  return [...text.matchAll(/^```ts\n([^]*?)^```/gm)]
    .filter(([, code]) => !NEEDS_NETWORK.test(code))
    .map(({ 1: code, index }) => ({
      code,
      line: text.slice(0, index).split("\n").length,
      prints: Array.from(code.matchAll(/\/\/ => (.*)/g), (match) => match[1]),
    }));
}

/** Runs a sample in an empty folder with no network, and says what is wrong with it, if anything. */
export async function problemOf({ code, prints }) {
  const inProject = (path) => fileURLToPath(new URL(path, ROOT));
  // The file has to be in the project, where its imports are found.
  const file = await Deno.makeTempFile({ dir: inProject("."), prefix: ".sample-", suffix: ".ts" });
  const cwd = await Deno.makeTempDir();
  try {
    await Deno.writeTextFile(file, code);
    const project = ["--config", inProject("deno.json"), "--import-map", inProject("tests/offline/import_map.json")];
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["run", ...project, "--allow-read", "--allow-write=.", "--allow-env", "--no-prompt", file],
      cwd,
      env: { NO_COLOR: "1" },
      stdin: "null",
    }).output();
    return success ? missingOutput(new TextDecoder().decode(stdout), prints) : new TextDecoder().decode(stderr);
  } finally {
    await Promise.all([Deno.remove(file), Deno.remove(cwd, { recursive: true })]);
  }
}

/** Each expected text must be whole lines of the output, in order. Line breaks in a long value count as spaces. */
function missingOutput(output, prints) {
  let rest = output;
  for (const expected of prints) {
    const words = expected.trim().split(/\s+/).map((word) => word.replace(/\W/g, "\\$&"));
    const match = new RegExp(`^ *${words.join("\\s+")} *$`, "m").exec(rest);
    if (!match) return `expected it to print ${expected}, but it printed:\n${output}`;
    rest = rest.slice(match.index + match[0].length);
  }
  return null;
}
