/** Wrong calls of the SAX parser. */
import type { SaxCode } from "../core/codes/sax.ts";
import { type ErrorMaker, errorsOf, type MessageTable } from "../core/_message_table.ts";

export const SAX_MESSAGES: MessageTable<SaxCode> = {
  usage: {
    "async-handler": "A handler returned a promise, which parseSaxSync cannot wait for; use parseSax",
    "invalid-handler": "The handler must be an object with methods such as startElement",
    "stale-token": "The token is from another parser, or from a parse that has ended",
    "parse-in-progress": "The last step of this parse has not ended; await it first",
    "parse-abandoned": "The parse was stopped by parseReset or by a new parse",
  },
};

export const saxError: ErrorMaker<SaxCode> = /* @__PURE__ */ errorsOf(SAX_MESSAGES);
