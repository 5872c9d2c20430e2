/** Bytes that do not decode, and text that does not encode. */
export const ENCODING = {};
