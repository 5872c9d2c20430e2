import { compileSchemaSync } from "../../../entries/schema.ts";
import { validateSync } from "../../../mod.ts";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** Compiles declarations, in which XML Schema's own elements and types have the prefix `x`. */
export const schemaOf = (body, attributes = "") =>
  compileSchemaSync(`<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</x:schema>`);

/** The root `<r>`, with the content of its complex type and its identity constraints. */
export const rootOf = (content, constraints = "") =>
  `<x:element name="r"><x:complexType>${content}</x:complexType>${constraints}</x:element>`;

export const codesOf = (schema, xml, options) => validateSync(xml, { schema, ...options }).map(({ code }) => code);
export const reasonsOf = (schema, xml, options) =>
  validateSync(xml, { schema, ...options }).map(({ reason }) => reason);
