/** The node types and other constants, for modules that must not import the classes. */

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const CDATA_SECTION = 4;
export const ENTITY_REFERENCE = 5;
export const ENTITY = 6;
export const PROCESSING_INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
export const DOCUMENT_TYPE = 10;
export const DOCUMENT_FRAGMENT = 11;
export const NOTATION = 12;
export const XML_DECL = 13;

export const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
export const XHTML_TYPE = "application/xhtml+xml";

/** The names of the schema languages in DOM Level 3 Core. */
export const DTD_LANGUAGE = "http://www.w3.org/TR/REC-xml";
export const XSD_LANGUAGE = "http://www.w3.org/2001/XMLSchema";
