import { assertEquals, assertThrows } from "@std/assert";
import { parseDocumentSync } from "../../entries/dom.ts";

export const XMLNS = "http://www.w3.org/2000/xmlns/";

export const web = (text, options) => parseDocumentSync(text, options);
export const w3c = (text, options) => parseDocumentSync(text, { dialect: "w3c", ...options });
export const rootOf = (text, options) => parseDocumentSync(text, options).documentElement;
export const names = (nodes) => [...nodes].map((node) => node.nodeName);

/** Asserts that `run` throws the `DOMException` with this name, given without `Error`. */
export function assertFails(name, run) {
  const error = assertThrows(run, DOMException);
  assertEquals(error.name, name + "Error");
  return error;
}

/** A document that uses each kind of declaration. */
export const SHOP = `<!DOCTYPE shop [
<!ELEMENT shop (item*)>
<!ELEMENT item ANY>
<!ELEMENT b ANY>
<!ATTLIST item code ID #IMPLIED size (s|m) "m" note CDATA #IMPLIED>
<!ENTITY name "Tea">
<!ENTITY rich "very <b>good</b> &name;">
<!NOTATION png PUBLIC "PNG" "viewer">
<!ENTITY logo SYSTEM "logo.png" NDATA png>
]><shop>
  <item code="a" note="Hot &name;!">&rich;</item>
  <item code="b" size="s">Iced &name; to go</item>
</shop>`;
