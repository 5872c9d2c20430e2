/**
 * The exports and behaviour of `@xmldom/xmldom` 0.8 and 0.9, over this library's parser and DOM.
 *
 * @example
 * ```ts
 * import { DOMParser, XMLSerializer } from "@xylem/xml/xmldom";
 * import { assertEquals } from "@std/assert";
 *
 * const document = new DOMParser().parseFromString('<?xml version="1.0"?><list xmlns="urn:a"/>');
 * document.documentElement!.appendChild(document.createElement("item"));
 * assertEquals(new XMLSerializer().serializeToString(document), '<?xml version="1.0"?><list xmlns="urn:a"><item/></list>');
 * ```
 *
 * @module
 */
export * from "../xmldom/mod.ts";
/** All of the above in one object, for `import xmldom from "@xmldom/xmldom"`. */
export * as default from "../xmldom/mod.ts";
export * from "./_errors.ts";
