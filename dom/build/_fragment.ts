/** Parsing content into a document that exists: `innerHTML`, and the content of entities. */
import type { Dtd } from "../../core/dtd.ts";
import { XmlError } from "../../core/errors.ts";
import { scanSync } from "../../read/scan.ts";
import type { Document, DocumentFragment } from "../nodes/document.ts";
import type { Node } from "../nodes/node.ts";
import { fail } from "../tree/_errors.ts";
import { bindings } from "../tree/_namespaces.ts";
import { TreeBuilder } from "./_tree_builder.ts";

/** An element around the content, with a name that no DTD is likely to declare. */
const WRAPPER = "_fragment";

/** Parses `markup` as content, with the namespaces that are in scope at `context`. Throws an `XmlError`. */
export function parseFragment(
  markup: string,
  context: Node,
  dtd: Dtd | null | undefined,
  isEntity = false,
): DocumentFragment {
  const document = context._document;
  const fragment = document.createDocumentFragment();
  // The prefixes in an entity are bound only where it is used, so here they may have no namespace.
  const options = {
    ...document._options,
    dtd: dtd ?? undefined,
    entityReferences: isEntity || !!document._options.entityReferences,
    lenient: isEntity,
  };
  const builder = new TreeBuilder(fragment, options);
  const prolog = `<?xml version="${document.xmlVersion}"?>${doctypeOf(document)}`;
  const text = `${prolog}<${WRAPPER}${declarations(context)}>${markup}</${WRAPPER}>`;
  let inside = false;
  for (const event of scanSync(text, options)) {
    if ("depth" in event && event.depth === 0) inside = event.type === "startElement";
    else if (inside) builder.add(event);
  }
  return fragment;
}

/** As `parseFragment`, but malformed text is a `SyntaxError`, as in browsers. */
export function parseContent(markup: string | null, context: Node): DocumentFragment {
  try {
    return parseFragment(`${markup ?? ""}`, context, context._document._dtd);
  } catch (error) {
    throw error instanceof XmlError ? fail("Syntax", error.reason) : error;
  }
}

/** An external id supplies XHTML's entities, and lets a reference be skipped, as when the document was read. */
function doctypeOf({ doctype }: Document): string {
  if (!doctype?._dtd || doctype._identity.systemId === null) return "";
  return `<!DOCTYPE ${WRAPPER} PUBLIC "${doctype._identity.publicId ?? ""}" "">`;
}

function declarations(context: Node): string {
  const inScope = new Map([...bindings(context)].reverse());
  const escape = (uri: string): string => uri.replace(/[^\w:/.]/gu, (each) => `&#${each.codePointAt(0)};`);
  return [...inScope].map(([prefix, uri]) => uri ? ` xmlns${prefix ? ":" + prefix : ""}="${escape(uri)}"` : "").join(
    "",
  );
}
