/** The builder's rare work: external entities, and references in attribute values. */
import type { TextDeclEvent } from "../../core/dtd_events.ts";
import type { StartEntityEvent, XmlAttribute } from "../../core/events.ts";
import { attributeNodes } from "./_attributes.ts";
import { TEXT } from "./_constants.ts";
import { Copier, seal } from "./_copy.ts";
import { childrenOf, link, mergeIntoPrevious, unlink } from "./_mutation.ts";
import { type NodeState, ownState, READ_ONLY } from "./_state.ts";
import { isText } from "./_tree.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import type { Text } from "../nodes/text.ts";

export interface OpenEntity {
  readonly start: StartEntityEvent & { readonly encoding?: string | null };
  declaration: TextDeclEvent | null;
  readonly outerState: NodeState;
}

/** Completes an external entity: its `Entity` gets a copy of the content, and the reference goes unless it is kept. */
export function closeEntity(reference: Node, { start, declaration }: OpenEntity, keep: boolean): void {
  const entity = reference._document.doctype?._entity(start.name);
  if (entity && !entity._first) {
    new Copier(reference._document).copyChildren(reference, entity);
    seal(entity);
    entity._inputEncoding = start.encoding ?? null;
    if (declaration) entity._declaration = { ...declaration, standalone: null };
  }
  for (const child of childrenOf(reference)) if (!isText(child)) ownState(child).baseUrl ??= start.url;
  if (!keep) unwrap(reference);
}

/** Puts the children of a reference in its place. */
export function unwrap(reference: Node): void {
  const { _parent: parent, firstChild: first } = reference;
  if (!parent) return;
  for (const child of childrenOf(reference)) {
    unlink(child);
    link(parent, child, reference);
  }
  unlink(reference);
  if (first?.nodeType === TEXT) mergeIntoPrevious(first as Text);
}

/** Gives each attribute whose value used an entity the children that spell it. */
export function spellAttributes(element: Element, attributes: readonly (XmlAttribute & { literal?: string })[]): void {
  for (let i = 0; i < attributes.length; i++) {
    if (attributes[i].literal !== undefined) spell(element, i, attributes[i].literal!);
  }
}

function spell(element: Element, index: number, literal: string): void {
  const document = element._document;
  const children = literal.split(/&(?!#|(?:amp|lt|gt|quot|apos);)([^&;]+);/).flatMap((piece, i): Node | [] =>
    i % 2 ? document.createEntityReference(piece) : piece ? document.createTextNode(decode(piece)) : []
  );
  // Where normalization changed an entity's text, or an entity was skipped, the pieces would spell another value.
  const attribute = attributeNodes(element)[index];
  if (children.map((child) => child.textContent).join("") !== attribute.value) return;
  const specified = attribute._specified;
  attribute._first = null;
  for (const child of children) link(attribute, child);
  attribute._specified = specified;
  if (attribute._state.flags & READ_ONLY) seal(attribute);
}

const PREDEFINED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function decode(literal: string): string {
  return literal.replace(/\r\n|[\t\n\r]/g, " ").replace(
    /&(?:#(\w+)|(\w+));/g,
    (_, number?: string, name?: string) => number ? String.fromCodePoint(Number("0" + number)) : PREDEFINED[name!],
  );
}
