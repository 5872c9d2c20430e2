/**
 * `XmlError` for users. It is the class of `core/errors.ts`, but a program that imports it from here can also make the
 * errors of these parts before they have run. A bundle that does not import it drops their messages.
 */
import { addMessages } from "../core/_known_messages.ts";
import { XmlError as Class } from "../core/errors.ts";
import { DTD_MESSAGES } from "../dtd/_messages.ts";
import { FETCH_MESSAGES, READ_MESSAGES } from "../read/_messages.ts";
import { SAX_MESSAGES } from "../sax/_messages.ts";
import { SELECT_MESSAGES } from "../select/_messages.ts";
import { TRANSCODE_MESSAGES } from "../transcode/_messages.ts";
import { WRITE_MESSAGES } from "../write/_messages.ts";

/** Any error or warning of this library, but for the DOM's, which are `DOMException`s. */
export type XmlError = Class;

/** The class of every error and warning of this library, but for the DOM's, which are `DOMException`s. */
export const XmlError: typeof Class = /* @__PURE__ */ withMessages();

function withMessages(): typeof Class {
  for (
    const table of [
      DTD_MESSAGES,
      FETCH_MESSAGES,
      READ_MESSAGES,
      SAX_MESSAGES,
      SELECT_MESSAGES,
      TRANSCODE_MESSAGES,
      WRITE_MESSAGES,
    ]
  ) addMessages(table);
  return Class;
}
