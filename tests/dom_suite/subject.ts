/** Our DOM, with the settings that a test asks for in its `implementationAttribute` instructions. */
import { DOMImplementation, parseDocumentSync } from "../../entries/dom.ts";
import type { Subject } from "./context.ts";
import { lookUp } from "./instruction.ts";

export type Settings = Readonly<Record<string, boolean>>;

const DEFAULTS: Settings = {
  namespaceAware: true,
  validating: false,
  expandEntityReferences: false,
  ignoringElementContentWhitespace: false,
  schemaValidating: false,
  coalescing: false,
  signed: true,
  hasNullString: true,
};

/** The settings that cannot be changed, with the reason. */
const FIXED: Readonly<Record<string, string>> = {
  schemaValidating: "needs XML Schema",
  coalescing: "needs a parser option that turns CDATA sections into text",
  signed: "needs a language without negative numbers",
  hasNullString: "needs a language without a null string",
};

/** Why the DOM cannot run with these settings, if it cannot. */
export function obstacle(wanted: Settings): string | undefined {
  const changed = Object.keys(wanted).filter((name) => wanted[name] !== lookUp(DEFAULTS, name, "setting"));
  return changed.map((name) => FIXED[name]).find(Boolean);
}

/** The DOM in the `w3c` dialect, loading documents from the folder `files`. */
export function createSubject(wanted: Settings, files: URL): Subject {
  const settings = { ...DEFAULTS, ...wanted };
  return {
    implementation: new DOMImplementation({ dialect: "w3c" }),
    has: (name, value) => String(lookUp(settings, name, "setting")) === value,
    load(name) {
      const baseUrl = new URL(`${name}.xml`, files);
      return parseDocumentSync(Deno.readFileSync(baseUrl), {
        dialect: "w3c",
        baseUrl,
        resolve: ({ url }) => Deno.readFileSync(new URL(url)),
        namespaces: settings.namespaceAware,
        validate: settings.validating,
        entityReferences: !settings.expandEntityReferences,
        ignorableWhitespace: !settings.ignoringElementContentWhitespace,
      });
    },
  };
}
