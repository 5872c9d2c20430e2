import process from "node:process";

interface DenoGlobal {
  readonly noColor: boolean;
  readonly permissions: { querySync(wanted: { name: "env"; variable: string }): { state: string } };
}

/** The value of a variable, or `""`. Deno would ask or throw for one that it may not read, so that counts as unset. */
export function environment(variable: string): string {
  const deno = (globalThis as { Deno?: DenoGlobal }).Deno;
  if (deno && variable === "NO_COLOR") return deno.noColor ? "1" : "";
  if (deno && deno.permissions.querySync({ name: "env", variable }).state !== "granted") return "";
  return process.env[variable] ?? "";
}
