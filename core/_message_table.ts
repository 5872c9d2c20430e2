/** How a part brings its own messages, so that a bundle without the part does not carry them. */
import { addMessages } from "./_known_messages.ts";
import {
  XmlError,
  type XmlErrorCode,
  type XmlErrorDetails,
  type XmlErrorKind,
  type XmlErrorOptions,
} from "./errors.ts";

/** English messages with `{name}` placeholders, by kind and code. */
export type MessageTable<Code extends XmlErrorCode = XmlErrorCode> = {
  readonly [Kind in XmlErrorKind]?: { readonly [Key in Code]?: string };
};

export type ErrorMaker<Code extends XmlErrorCode> = (
  code: Code,
  details?: XmlErrorDetails,
  options?: XmlErrorOptions,
) => XmlError;

/** A function that makes the errors of `table`. Mark a call at the top of a module as pure. */
export function errorsOf<Code extends XmlErrorCode>(table: MessageTable<Code>): ErrorMaker<Code> {
  return (code, details, options) => {
    addMessages(table);
    return new XmlError(code, details, options);
  };
}
