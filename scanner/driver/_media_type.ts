/** The values of a header: Fetch, "get, decode, and split". */
const VALUE = /(?:[^",]|"(?:[^"\\]|\\.)*"?)+/g;
/** MIME Sniffing, "parse a MIME type". */
const ESSENCE = /^\s*([-\w!#$%&'*+.^`|~]+\/[-\w!#$%&'*+.^`|~]+)\s*(?:;|$)/;
const PARAMETER = /;\s*([^;=]*)=(?:"((?:[^"\\]|\\.)*)"?|([^;]*))/g;

/** Fetch, "extract a MIME type": the last valid type counts, and may inherit the charset of one like it. */
export function charsetOf(contentType: string): string | null {
  let essence: string | undefined;
  let inherited: string | null = null;
  let charset: string | null = null;
  for (const value of contentType.match(VALUE) ?? []) {
    const type = ESSENCE.exec(value)?.[1].toLowerCase();
    if (!type || type === "*/*") continue;
    const own = ownCharset(value);
    if (type !== essence) inherited = own;
    essence = type;
    charset = own ?? inherited;
  }
  return charset;
}

function ownCharset(type: string): string | null {
  for (const [, name, quoted, bare] of type.matchAll(PARAMETER)) {
    // Some servers put it in apostrophes.
    const value = (quoted?.replace(/\\(.)/g, "$1") ?? bare.replace(/^'(.*)'\s*$/, "$1")).trim();
    if (name.toLowerCase() === "charset" && value !== "") return value;
  }
  return null;
}
