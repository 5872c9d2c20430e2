/** Well-formedness errors, and the warnings of the scanner. */
export const SYNTAX = {};
