import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Starts a program with all three streams piped. */
export function spawn([command, ...args], options) {
  const piped = { stdin: "piped", stdout: "piped", stderr: "piped" };
  return new Deno.Command(command, { args, ...piped, ...options, env: { NO_COLOR: "1", ...options?.env } }).spawn();
}

/** Runs a program to its end, with `input` on its standard input. */
export async function execute(words, { input = "", ...options } = {}) {
  const child = spawn(words, options);
  // The program need not read it all.
  const fed = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await fed;
  return { code, bytes: stdout, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
}

/** A temporary folder that holds `files`, for `using`. */
export function folderWith(files) {
  const path = Deno.realPathSync(Deno.makeTempDirSync());
  for (const [name, content] of Object.entries(files)) {
    Deno.mkdirSync(`${path}/${name}`.replace(/[^/]+$/, ""), { recursive: true });
    Deno.writeFileSync(`${path}/${name}`, typeof content === "string" ? new TextEncoder().encode(content) : content);
  }
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Bundles the command into `folder`, and gives the words that run it in Node. */
export async function inNode(folder) {
  const bundle = `${folder}/xylem.mjs`;
  const flags = ["--bundle", "--format=esm", "--platform=node", "--target=node20", `--outfile=${bundle}`];
  const { code, err } = await execute([inProject("node_modules/.bin/esbuild"), inProject("cli/main.ts"), ...flags]);
  if (code !== 0) throw new Error(err);
  return ["node", bundle];
}

/**
 * Registers a test for Node and one for Deno, with a step for each check. A check gets a function that runs the command
 * in a fresh folder with `files`. That takes its arguments as a list, or as one string of words.
 */
export function commandTests(title, files, checks) {
  for (const runtime of ["Node", "Deno"]) {
    Deno.test(`${title}, in ${runtime}`, async (test) => {
      using home = folderWith({});
      const node = await inNode(home.path);
      // The bundle starts several times as fast as the source.
      const command = runtime === "Node" ? node : [Deno.execPath(), "run", "-A", node[1]];
      for (const [name, check] of Object.entries(checks)) {
        await test.step(name, async () => {
          using folder = folderWith(files);
          const xylem = (args, input, env) =>
            execute([...command, ...typeof args === "string" ? args.split(" ") : args], {
              input,
              cwd: folder.path,
              env: { XML_CATALOG_FILES: "", ...env },
            });
          await check(xylem, { folder: folder.path, command });
        });
      }
    });
  }
}

/** Each call must print nothing but one line of error with these words in it, and exit with 2. */
export async function assertBadCalls(xylem, calls) {
  for (const [call, words] of Object.entries(calls)) {
    const { code, out, err } = await xylem(call.split(" "));
    assertEquals([code, out], [2, ""], call);
    assertMatch(err, /^xylem: .*\n$/);
    assertStringIncludes(err, words);
  }
}
