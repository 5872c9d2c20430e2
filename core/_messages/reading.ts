/** Exceeded limits. */
export const LIMIT = {
  "max-depth": "The nesting is deeper than {limit} levels; limits.maxDepth raises that",
  "max-attributes": "<{name}> has more than {limit} attributes; limits.maxAttributes raises that",
  "max-name-length": "A name is longer than {limit} characters; limits.maxNameLength raises that",
  "max-token-length":
    "A tag, comment, instruction or DTD is longer than {limit} bytes; limits.maxTokenLength raises that",
  "max-entity-depth": "Entities are nested deeper than {limit} levels; limits.maxEntityDepth raises that",
  "max-external-entities": "More than {limit} external entities are asked for; limits.maxExternalEntities raises that",
  "max-errors": "There are more than {limit} validity errors; limits.maxErrors raises that",
  "max-amplification":
    "Entities and attribute defaults add more than {limit} times the document's own text; limits.maxAmplification or limits.amplificationFloor raises that",
};

/** What a user's validator reports. */
export const VALIDITY = {
  "invalid": "{message}",
};

/** External entities that could not be read. */
export const IO = {
  "resolve-failed": "Cannot read {url}: {cause}",
  "http-status": "Cannot read {url}: HTTP status {status}",
  "redirect-not-allowed": "Cannot read {url}: it redirects to {target}, which is not allowed",
  "too-many-redirects": "Cannot read {url}: it redirects too often",
};

/** Wrong calls of the functions that parse. */
export const USAGE = {
  "invalid-source": "Cannot read XML from {found}; pass {expected}",
  "invalid-chunk": "The source gave {found} as a chunk; chunks must be all Uint8Arrays or all strings",
  "source-in-use": "The source is locked or was already read; a stream or body can be read only once",
  "invalid-option": "The option {name} must be {expected}",
  "invalid-default": 'A validator cannot add the attribute "{name}": it needs a name whose prefix, if any, is declared',
  "misplaced-validator-call": "A validator can call {method} only during {type}",
  "async-resolver": "resolve answered {url} with a promise or a stream, which a synchronous parse cannot wait for",
};
