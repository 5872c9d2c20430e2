import { XmlError, type XmlMessages } from "../../core/errors.ts";
import type { XmlEvent } from "../../core/events.ts";
import { DEFAULT_LIMITS, type Limits } from "../../core/limits.ts";
import { NEW_VALIDATOR, type Schema, type ValidatingSchema } from "../../core/schema.ts";
import type { Document } from "../../dom/nodes/document.ts";
import type { Element } from "../../dom/nodes/element.ts";
import type { Node } from "../../dom/nodes/node.ts";
import { validateError } from "./_messages.ts";
import { NodeHost } from "./_node_host.ts";

/** The options of {@linkcode validateNode}. */
export interface ValidateNodeOptions {
  /** Replacements for the English messages. */
  messages?: XmlMessages;
  /** Past `maxErrors`, the list ends with a `max-errors` error. */
  limits?: Partial<Pick<Limits, "maxErrors">>;
}

const ELEMENT = 1;
const TEXT = 3;
const CDATA_SECTION = 4;
const ENTITY_REFERENCE = 5;
const DOCUMENT = 9;

/**
 * Every validity error of a document, or of an element taken as a root. The tree is not changed, so it gets no
 * defaults. The errors have lines if it was parsed with `positions: true`.
 *
 * @example
 * ```ts
 * import { parseDocumentSync } from "@xylem/xml";
 * import { compileSchemaSync, validateNode } from "@xylem/xml/schema";
 * import { assertEquals } from "@std/assert";
 *
 * const schema = compileSchemaSync(`<schema xmlns="http://www.w3.org/2001/XMLSchema">
 *   <element name="price" type="decimal"/>
 * </schema>`);
 * const document = parseDocumentSync("<price>9.50</price>");
 * assertEquals(validateNode(document, schema), []);
 *
 * document.documentElement!.textContent = "9,50";
 * assertEquals(validateNode(document, schema).map((error) => error.details.path), ["/price"]);
 * ```
 */
export function validateNode(node: Document | Element, schema: Schema, options: ValidateNodeOptions = {}): XmlError[] {
  const { messages, limits } = options;
  const root = node?.nodeType === DOCUMENT ? (node as Document).documentElement : node;
  if (root?.nodeType !== ELEMENT || !(schema as ValidatingSchema)?.[NEW_VALIDATOR]) {
    throw validateError("invalid-node-argument", {}, { messages });
  }
  const dtd = root.ownerDocument!._dtd ?? null;
  const host = new NodeHost(dtd, messages);
  const validator = (schema as ValidatingSchema)[NEW_VALIDATOR](host);
  const { errors } = host;
  const limit = limits?.maxErrors ?? DEFAULT_LIMITS.maxErrors!;

  const ancestors = [];
  for (let up = root.parentNode; up; up = up.parentNode) if (up.nodeType === ELEMENT) ancestors.push(up as Element);
  for (const ancestor of ancestors.reverse()) host.enter(ancestor);

  for (let at: Node = root, entering = true; errors.length <= limit;) {
    const { nodeType, firstChild } = at;
    if (entering) {
      if (nodeType === ELEMENT) validator.check(host.enter(at as Element));
      else if (nodeType === TEXT || nodeType === CDATA_SECTION) {
        validator.check({ type: "text", value: at.nodeValue } as XmlEvent);
      }
      if (firstChild && (nodeType === ELEMENT || nodeType === ENTITY_REFERENCE)) {
        at = firstChild;
        continue;
      }
      if (nodeType === ENTITY_REFERENCE && dtd?.entities.get(at.nodeName)?.value !== "") {
        validator.check({ type: "skippedEntity", name: at.nodeName });
      }
    }
    if (nodeType === ELEMENT) {
      validator.check({ type: "endElement" } as XmlEvent);
      host.leave();
    }
    if (at === root) break;
    entering = at.nextSibling !== null;
    at = at.nextSibling ?? at.parentNode!;
  }
  if (errors.length > limit) {
    const { line, column, url } = errors[limit];
    errors.splice(limit, Infinity, new XmlError("max-errors", { limit }, { line, column, url, messages }));
  }
  return errors;
}
