/** What cannot be written. */
import type { WriteCode } from "../core/codes/write.ts";
import { type ErrorMaker, errorsOf, type MessageTable } from "../core/_message_table.ts";

export const WRITE_MESSAGES: MessageTable<WriteCode> = {
  usage: {
    "write-bad-argument": "Cannot write {found} as {what}",
    "write-bad-character": "Cannot write {character}: XML {version} does not allow it",
    "write-needs-reference":
      "Cannot write {character} in {what}: it needs a character reference, which is not allowed there",
    "write-unencodable": "Cannot write {character} in {what}: {encoding} lacks it, and no reference is allowed there",
    "write-bad-name": "Cannot write {name} as a name: XML does not allow it",
    "write-bad-comment": "A comment cannot hold -- or end in -",
    "write-bad-instruction":
      "A processing instruction cannot be named xml, and its data cannot hold ?> or start with white space",
    "write-unbound-prefix":
      "The prefix of {name} is not declared; give it a URI, or write with the option namespaces: false",
    "write-bad-binding": 'Cannot bind the prefix "{prefix}" to the namespace "{uri}"',
    "write-repeated-attribute": "<{element}> has the attribute {name} twice",
    "write-second-root": "Cannot write <{name}>: a document has only one root element",
    "write-no-root": "Cannot end the document: it has no root element",
    "write-wrong-end-tag": "Cannot write </{name}>: the open element is <{open}>",
    "write-misplaced": "Cannot write {what} at this point of the document",
    "write-unclosed": "Cannot go on: {what} is still open",
    "write-undeclared-entity": "Cannot write &{name};: no DOCTYPE was written that could declare it as a parsed entity",
    "write-after-end": "Cannot write after the end of the document",
  },
};

export const writeError: ErrorMaker<WriteCode> = /* @__PURE__ */ errorsOf(WRITE_MESSAGES);
