/** Our DOM, with the settings that a test asks for in its `implementationAttribute` instructions. */
import { DOMImplementation, parseDocumentSync } from "../../entries/dom.ts";
import { compileSchemaSync, type Schema } from "../../entries/schema.ts";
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
      const bytes = Deno.readFileSync(baseUrl);
      const schema = hintedSchema(bytes, baseUrl);
      const document = parseDocumentSync(bytes, {
        dialect: "w3c",
        baseUrl,
        resolve,
        namespaces: settings.namespaceAware,
        validate: settings.validating,
        schema: settings.schemaValidating ? schema : undefined,
        entityReferences: !settings.expandEntityReferences,
        ignorableWhitespace: !settings.ignoringElementContentWhitespace,
      });
      // A document with a DTD is validated by that, until a test sets `schema-type`.
      if (schema && !settings.schemaValidating) {
        document.domConfig.setParameter("schema", schema);
        if (document.doctype) document.domConfig.setParameter("schema-type", "http://www.w3.org/TR/REC-xml");
      }
      return document;
    },
  };
}

const resolve = ({ url }: { url: string }): Uint8Array => Deno.readFileSync(new URL(url));
const schemas = new Map<string, Schema>();

/** The schema that a document's `xsi:schemaLocation` names. The library never follows that hint, but the tests rely on it. */
function hintedSchema(bytes: Uint8Array, baseUrl: URL): Schema | undefined {
  const location = /xsi:schemaLocation=["'][^\s"']+\s+([^\s"']+)/.exec(new TextDecoder().decode(bytes))?.[1];
  if (!location) return undefined;
  const url = new URL(location, baseUrl);
  if (!schemas.has(url.href)) schemas.set(url.href, compileSchemaSync([url], { resolve }));
  return schemas.get(url.href);
}
