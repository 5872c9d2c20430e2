/** The files that users import. */
import config from "../deno.json" with { type: "json" };

/** The source file of each subpath, such as `entries/sax.ts` for `./sax`. */
export const ENTRIES: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(config.exports).map(([subpath, file]) => [subpath, file.slice("./".length)]),
);

/** Where the entries were in the first release. These files only forward to `entries/`, and stay for good. */
export const FORWARDERS: readonly string[] = [
  "dtd.ts",
  ...["core", "scanner", "sax", "dom", "select", "transcode"].map((folder) => `${folder}/mod.ts`),
];
