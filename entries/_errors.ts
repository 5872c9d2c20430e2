/** What every entry exports about errors. */
export type { XmlErrorCode, XmlErrorDetails, XmlErrorKind, XmlErrorOptions, XmlMessages } from "../core/errors.ts";
export { XmlError } from "./_xml_error.ts";
