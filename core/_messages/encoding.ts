/** Bytes that do not decode. */
export const ENCODING = {
  "unknown-encoding": 'The encoding "{label}" is unknown; transcoders.register adds one',
  "compressed-input": "This is {format} data, not XML; decompress it first; the option decompress reads gzip",
  "encoding-mismatch":
    "The declared encoding is {declared}, but the bytes are {encoding}; lenient reads the document as that",
  "undeclared-encoding":
    "The bytes are {encoding}, but no byte-order mark or declaration says so; lenient reads the document as that",
  "charset-mismatch": "The declared encoding is {declared}, but the charset is {charset}; it is read as {encoding}",
  "invalid-bytes": "{bytes} is not valid in {encoding}; lenient reads it as {repair}",
  "truncated-character": "The input is cut off inside a character of {encoding}; lenient reads it as U+FFFD",
  "lone-surrogate": "{character} is half of a surrogate pair; lenient reads it as U+FFFD",
};
