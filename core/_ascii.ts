/**
 * The codes of XML's delimiters. Bundlers inline these, but V8 loads an imported constant at each use. So a file with a
 * hot loop has a `const enum` of its own, which both inline.
 */
export const LF = 0x0a;
export const CR = 0x0d;
export const EXCLAMATION_MARK = 0x21;
export const QUOTE = 0x22;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const HYPHEN = 0x2d;
export const SLASH = 0x2f;
export const LESS_THAN = 0x3c;
export const GREATER_THAN = 0x3e;
export const QUESTION_MARK = 0x3f;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
