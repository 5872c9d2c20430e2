/** The forms in which XML Catalogs 1.1 compares identifiers. */
import { sharedEncoder } from "../../transcode/_shared.ts";

/** 6.2 Public Identifier Normalization */
export function normalizePublicId(id: string): string {
  return id.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "");
}

/** 6.3 System Identifier and URI Normalization. Escapes are made upper case, so that either spelling matches. */
export function normalizeUri(uri: string): string {
  const escape = (byte: number): string => "%" + byte.toString(16).padStart(2, "0");
  return uri.replace(/[^!-~]+|["<>\\^`{|}]/g, (text) => Array.from(sharedEncoder().encode(text), escape).join(""))
    .replace(/%[\da-f]{2}/gi, (escaped) => escaped.toUpperCase());
}

/** 6.4 URN "Unwrapping": the public id that a `urn:publicid:` URN stands for, or `null` for any other identifier. */
export function unwrapUrn(id: string): string | null {
  if (!/^urn:publicid:/i.test(id)) return null;
  const unwrapped = id.slice("urn:publicid:".length).replace(
    /[+:;]|%(2[357BF]|3[ABF])/gi,
    (text) => text === "+" ? " " : text === ":" ? "//" : text === ";" ? "::" : decodeURIComponent(text),
  );
  return normalizePublicId(unwrapped);
}
