import type { XmlError } from "../core/errors.ts";
import type { XmlSource } from "../core/source.ts";
import type { ParseOptions } from "../scanner/options.ts";
import { openReader } from "./_open_reader.ts";

/**
 * Every validity error of a document, in one pass. It is checked against its DTD, unless the option `validate` is a
 * validator. A document that is not well-formed rejects.
 *
 * @example
 * ```ts
 * import { validate } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const errors = await validate("<!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT b EMPTY>]><a></a>");
 * assertEquals(errors.map((error) => error.reason), ["<a> ends too early; expected <b>"]);
 * ```
 */
export async function validate(source: XmlSource, options: ParseOptions = {}): Promise<XmlError[]> {
  const errors: XmlError[] = [];
  const onInvalid = (error: XmlError): void => {
    errors.push(error);
    options.onInvalid?.(error);
  };
  const reader = openReader(source, { ...options, validate: options.validate || true, onInvalid });
  while (await reader.read());
  return errors;
}
