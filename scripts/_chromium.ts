/** Runs a module of this project in headless Chromium. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

const PAGE = `<!DOCTYPE html><meta charset="utf-8"><script type="module">
  const body = await import("./bundle.js")
    .then(async (module) => JSON.stringify({ value: await module.default() }))
    .catch((error) => JSON.stringify({ error: String(error?.stack ?? error) }));
  await fetch("./result", { method: "POST", body });
</script>`;

/**
 * Bundles the module at `entry`, calls its default export in a page served on loopback, and returns what that gives,
 * through JSON. Rejects if it throws, if there is no browser on PATH, or after `timeout` milliseconds.
 */
export async function runInChromium<Result>(entry: URL, timeout = 120_000): Promise<Result> {
  const browser = findChromium();
  const script = await bundle(entry);
  const outcome = Promise.withResolvers<{ value: Result; error?: string }>();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname === "/result") outcome.resolve(await request.json());
    const [body, type] = pathname === "/bundle.js" ? [script, "javascript"] : [pathname === "/" ? PAGE : "", "html"];
    return new Response(body, { headers: { "content-type": `text/${type}; charset=utf-8` } });
  });

  const profile = await Deno.makeTempDir({ prefix: "xylem-chromium-" });
  // Chromium does not start as root with its sandbox on.
  const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const args = [...FLAGS, ...sandbox, `--user-data-dir=${profile}`, `http://127.0.0.1:${server.addr.port}/`];
  const stop = new AbortController();
  const exit = new Deno.Command(browser, { args, stdout: "null", stderr: "piped", signal: stop.signal }).spawn()
    .output()
    .then(({ stderr }) => outcome.reject(new Error(`Chromium ended early:\n${new TextDecoder().decode(stderr)}`)));
  const timer = setTimeout(() => outcome.reject(new Error(`No answer from Chromium in ${timeout} ms`)), timeout);
  try {
    const { value, error } = await outcome.promise;
    if (error !== undefined) throw new Error(`In Chromium: ${error}`);
    return value;
  } finally {
    clearTimeout(timer);
    stop.abort();
    await exit;
    await server.shutdown();
    await Deno.remove(profile, { recursive: true });
  }
}

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const found = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
  if (!found) throw new Error(`No browser on PATH. Install one of: ${COMMANDS.join(", ")}`);
  return found;
}

async function bundle(entry: URL): Promise<string> {
  try {
    const { outputFiles } = await esbuild.build({
      entryPoints: [fileURLToPath(entry)],
      bundle: true,
      format: "esm",
      target: "es2022",
      write: false,
    });
    return outputFiles[0].text;
  } finally {
    await esbuild.stop();
  }
}
