import { assertThrows } from "@std/assert";
import { compileSchemaSync } from "../../../entries/schema.ts";
import { mapResolver, validateSync, XmlError } from "../../../mod.ts";

export const XS = "http://www.w3.org/2001/XMLSchema";

/** A schema document in which `xs:` may be left off the names of elements. */
export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="${XS}" ${attributes}>${body.replace(/<(\/?)(?=\w+[\s/>])/g, "<$1xs:")}</xs:schema>`;
}

/** The attributes that put a document in `urn:NAME`, with `NAME` as its prefix. */
export const inNamespace = (name) => `targetNamespace="urn:${name}" xmlns:${name}="urn:${name}"`;

/** Compiles `main.xsd` of some files. */
export function compileFiles(files, options) {
  return compileSchemaSync(files["main.xsd"], { resolve: mapResolver(files), baseUrl: "main.xsd", ...options });
}

export const refusal = (source, options) => assertThrows(() => compileSchemaSync(source, options), XmlError);

export const isValid = (xml, schema) => validateSync(xml, { schema }).length === 0;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
