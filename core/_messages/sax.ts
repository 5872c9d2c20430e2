/** Wrong calls of the SAX parser and the writer. */
export const SAX = {
  "async-handler": "A handler returned a promise, which parseSaxSync cannot wait for; use parseSax",
  "invalid-handler": "The handler must be an object with methods such as startElement",
  "stale-token": "The token is from another parser, or from a parse that has ended",
  "parse-in-progress": "The last step of this parse has not ended; await it first",
  "parse-abandoned": "The parse was stopped by parseReset or by a new parse",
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
};
