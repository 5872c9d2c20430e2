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
