import { markupStream } from "../../write/_markup_stream.ts";
import type { WriteOptions } from "../../write/write_options.ts";
import { transcoders } from "../../transcode/registry.ts";
import { DOCUMENT } from "../tree/_constants.ts";
import { checkNode } from "../tree/_errors.ts";
import { NodeWriter, writeAll } from "./_node_writer.ts";
import type { Node } from "../nodes/node.ts";
import { XMLDecl } from "../nodes/xml_decl.ts";

/**
 * A node and its subtree as XML. Missing namespace declarations are added, and what cannot be written so that it reads
 * back the same is an `XmlError`. With `encoding`, the text keeps to that encoding's characters.
 *
 * @example
 * ```ts
 * import { parseDocumentSync, serialize } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = parseDocumentSync("<a xmlns='urn:x'><b>Hi</b></a>");
 * assertEquals(serialize(document.querySelector("b")!), '<b xmlns="urn:x">Hi</b>');
 * assertEquals(serialize(document, { indent: 2 }), '<a xmlns="urn:x">\n  <b>Hi</b>\n</a>');
 * ```
 */
export function serialize(node: Node, options: WriteOptions = {}): string {
  options = withDeclaration(node, options);
  const transcoder = options.encoding ? (options.transcoders ?? transcoders).create(options.encoding) : undefined;
  return writeAll(node, options, { fragment: node.nodeType !== DOCUMENT, encoding: transcoder, lookahead: Infinity });
}

/**
 * As {@linkcode serialize}, but as bytes that are made as they are read. Leave the tree unchanged until the end.
 *
 * @example
 * ```ts
 * import { parseDocumentSync, serializeToStream } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const response = new Response(serializeToStream(parseDocumentSync("<a/>")));
 * assertEquals(await response.text(), '<?xml version="1.0" encoding="UTF-8"?><a/>');
 * ```
 */
export function serializeToStream(node: Node, options: WriteOptions = {}): ReadableStream<Uint8Array> {
  options = withDeclaration(node, options);
  return markupStream(options, node.nodeType !== DOCUMENT, (markup) => new NodeWriter(markup, node, options));
}

/** An `XMLDecl` node was put there to be written, so it supplies the defaults. */
function withDeclaration(node: Node, options: WriteOptions): WriteOptions {
  checkNode(node);
  const first = node instanceof XMLDecl ? node : node._firstBuilt;
  if (!(first instanceof XMLDecl)) return options;
  return {
    ...options,
    declaration: options.declaration ?? true,
    version: options.version ?? first.version as "1.0" | null ?? undefined,
    encoding: options.encoding ?? first.encoding ?? undefined,
    standalone: options.standalone ?? first.standalone ?? undefined,
  };
}
