/** Exceeded limits. */
export const LIMIT = {
  "max-depth": "The nesting is deeper than {limit} levels; limits.maxDepth raises that",
  "max-attributes": "<{name}> has more than {limit} attributes; limits.maxAttributes raises that",
  "max-name-length": "A name is longer than {limit} characters; limits.maxNameLength raises that",
  "max-token-length":
    "A tag, comment, instruction or DTD is longer than {limit} bytes; limits.maxTokenLength raises that",
  "max-amplification":
    "Entities and attribute defaults add more than {limit} times the document's own text; limits.maxAmplification or limits.amplificationFloor raises that",
};

/** Wrong calls of the functions that parse. */
export const USAGE = {
  "invalid-source": "Cannot read XML from {found}; pass {expected}",
  "invalid-chunk": "The source gave {found} as a chunk; chunks must be all Uint8Arrays or all strings",
  "source-in-use": "The source is locked or was already read; a stream can be read only once",
  "invalid-option": "The option {name} must be {expected}",
};
