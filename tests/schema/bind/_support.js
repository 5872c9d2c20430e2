import { assertEquals, assertThrows } from "@std/assert";
import { parseObjectSync, stringify, XmlError } from "../../../mod.ts";

export { rootOf, schemaOf, XSI } from "../validate/_support.js";

export const element = (name, type = "string", more = "") =>
  `<x:element name="${name}" type="${type.includes(":") || /^[A-Z][a-z]/.test(type) ? type : "x:" + type}" ${more}/>`;
export const sequence = (...particles) => `<x:sequence>${particles.join("")}</x:sequence>`;
export const MANY = 'minOccurs="0" maxOccurs="unbounded"';

/** Checks that `xml` reads as `value`, and that this is written so that it reads back the same. Gives what is written. */
export function assertBound(schema, xml, value, options) {
  options = { schema, ...options };
  assertEquals(parseObjectSync(xml, options), value);
  const written = stringify(value, options);
  assertEquals(parseObjectSync(written, options), value);
  return written;
}

/** The code and the path of the error for a wrong value. */
export function refusalOf(schema, value, options) {
  const { code, details } = assertThrows(() => stringify(value, { schema, ...options }), XmlError);
  return `${code} ${details.path}`;
}

/** Checks the `files`, by name, with the strict type checker. Gives its complaints. */
export function typeErrors(files) {
  const folder = Deno.makeTempDirSync();
  try {
    for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${folder}/${name}`, text);
    const args = ["check", "--quiet", "--no-config", ...Object.keys(files)];
    const { success, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: folder }).outputSync();
    return success ? "" : new TextDecoder().decode(stderr).slice(0, 5000);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
