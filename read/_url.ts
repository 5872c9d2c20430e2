/** Resolves a system id, also against a base that is itself relative, such as `dtd/book.dtd`. */
export function resolveUrl(systemId: string, base: string | null): string {
  if (base && URL.canParse(systemId, base)) return new URL(systemId, base).href;
  if (URL.canParse(systemId)) return new URL(systemId).href;
  if (base === null || systemId.startsWith("/") || URL.canParse(base)) return systemId;
  const segments: string[] = [];
  for (const segment of (base.slice(0, base.lastIndexOf("/") + 1) + systemId).split("/")) {
    if (segment === ".." && (segments.at(-1) || "..") !== "..") segments.pop();
    else if (segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}
