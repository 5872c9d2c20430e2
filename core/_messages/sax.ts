/** Wrong calls of the SAX parser and the writer. */
export const SAX = {};
