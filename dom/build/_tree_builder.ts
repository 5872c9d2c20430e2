/** Turns the events of content into nodes. They are linked directly: what a scan reports needs no checks. */
import type { TextEvent, XmlAttribute, XmlEvent } from "../../core/events.ts";
import type { Sink } from "../../scanner/_sink.ts";
import type { CharacterData } from "../nodes/character_data.ts";
import type { Document, Text } from "../nodes/document.ts";
import { DocumentType } from "../nodes/document_type.ts";
import { Element } from "../nodes/element.ts";
import { EntityReference } from "../nodes/entity_reference.ts";
import type { Node } from "../nodes/node.ts";
import { ProcessingInstruction } from "../nodes/processing_instruction.ts";
import { CDATA_SECTION, COMMENT, DOCUMENT, TEXT } from "../tree/_constants.ts";
import type { Container } from "../tree/_container.ts";
import { addAttributeReferences, closeEntity, type OpenEntity } from "../tree/_entity_content.ts";
import { fail } from "../tree/_errors.ts";
import { link, notifyMutation } from "../tree/_mutation.ts";
import type { NodeName } from "../tree/_names.ts";
import { IGNORABLE, type NodeState, READ_ONLY, sharedState } from "../tree/_state.ts";
import { TagTable } from "../tree/_tag.ts";
import { isReference } from "../tree/_tree.ts";
import type { DomOptions } from "./options.ts";

/**
 * Takes events, or for the commonest ones the scanner's direct calls, which spare the collector their garbage.
 * @internal
 */
export class TreeBuilder implements Sink {
  readonly #document: Document;
  readonly #tags = new TagTable();
  readonly #comments: boolean;
  readonly #whitespace: boolean;
  readonly #references: boolean;
  /** A stack of its own, not `_parent`: between events, the user may move what is still open. */
  readonly #ancestors: Container[] = [];
  readonly #entities: OpenEntity[] = [];
  #parent: Container;
  /** What new nodes get: read-only inside an entity reference. */
  #state: NodeState;
  /** The type of the last node if more text of that type belongs in it, else 0. */
  #open = 0;
  #inDtd = false;

  constructor(root: Container, options: DomOptions) {
    this.#parent = root;
    this.#document = root._document;
    this.#state = sharedState(this.#document);
    this.#comments = options.comments !== false;
    this.#whitespace = options.ignorableWhitespace !== false;
    this.#references = options.entityReferences !== false;
  }

  add(event: XmlEvent): void {
    switch (event.type) {
      case "text":
        return event.cdata ? this.#cdata(event) : this.text(event.value, event.ignorable);
      case "startElement":
        return this.startElement(event, event.uri, event.attributes)._locate(event.line, event.column);
      case "endElement":
        return this.endElement();
      default:
        return this.#other(event);
    }
  }

  startElement(name: Omit<NodeName, "uri">, uri: string | null, attributes: readonly XmlAttribute[]): Element {
    const count = attributes.length;
    const values = count === 0 ? null : count === 1 ? attributes[0].value : valuesOf(attributes);
    const element = new Element(this.#state, this.#tags.get(name, uri, attributes), values);
    if (this.#references && count > 0) addAttributeReferences(element, attributes);
    this.#enter(element);
    return element;
  }

  endElement(): void {
    this.#parent = this.#ancestors.pop() ?? fail("HierarchyRequest", "An element ends that did not start");
    this.#open = 0;
  }

  text(value: string, ignorable: boolean): void {
    if (ignorable && !this.#whitespace) return;
    if (this.#open === TEXT && this.#extend(value)) return;
    const parent = this.#parent;
    const state = this.#state;
    if (!ignorable && parent._first === null && parent._state === state && !this.#document._watched) {
      parent._first = value || null;
    } else {
      const own = ignorable ? sharedState(this.#document, state.flags | IGNORABLE) : state;
      this.#append(this.#document._newText(own, value));
    }
    this.#open = TEXT;
  }

  #cdata({ value, partial }: TextEvent): void {
    if (this.#open !== CDATA_SECTION || !this.#extend(value)) {
      this.#appendData(this.#document.createCDATASection(""), value);
    }
    this.#open = partial ? CDATA_SECTION : 0;
  }

  #appendData(node: CharacterData, data: string): void {
    node._state = this.#state;
    node._data = data;
    this.#append(node);
  }

  /** Adds to the open run of text, unless its node has gone. */
  #extend(value: string): boolean {
    const last = this.#parent.lastChild as Text | null;
    if (last?.nodeType !== this.#open) return false;
    last._data += value;
    return true;
  }

  #other(event: XmlEvent): void {
    const document = this.#document;
    if (this.#inDtd && event.type !== "endDoctype") return;
    switch (event.type) {
      case "comment":
        return void (this.#comments && this.#appendData(document.createComment(""), event.value));
      case "processingInstruction":
        return this.#append(new ProcessingInstruction(this.#state, event.target, event.data));
      case "skippedEntity":
        return this.#append(new EntityReference(sharedState(document, READ_ONLY), event.name, true));
      case "startEntity":
        return this.#startEntity({ start: event, declaration: null, outerState: this.#state });
      case "textDecl":
        return void (this.#entities.length && (this.#entities.at(-1)!.declaration = event));
      case "endEntity":
        return this.#endEntity();
      case "startDocument":
        document._inputEncoding = event.encoding;
        document.documentURI = event.baseUrl;
        return;
      case "xmlDecl":
        document._declaration = { version: event.version, encoding: event.encoding, standalone: event.standalone };
        return;
      case "startDoctype":
        this.#inDtd = true;
        return;
      case "endDoctype": {
        this.#inDtd = false;
        const doctype = new DocumentType(sharedState(document, READ_ONLY), event);
        doctype._dtd = event.dtd;
        doctype._internalSubset = event.internalSubset || null;
        return this.#append(doctype);
      }
    }
  }

  /** An external entity is gathered in a reference even if none is kept, for its `Entity` node and its base URL. */
  #isGathered({ start }: OpenEntity): boolean {
    return this.#references || start.url !== null;
  }

  #startEntity(entity: OpenEntity): void {
    this.#entities.push(entity);
    if (!this.#isGathered(entity)) return;
    if (this.#references) this.#state = sharedState(this.#document, READ_ONLY);
    this.#enter(new EntityReference(this.#state, entity.start.name));
  }

  #endEntity(): void {
    const entity = this.#entities.pop();
    if (!entity || !this.#isGathered(entity)) return;
    const reference = this.#parent;
    if (!isReference(reference)) fail("HierarchyRequest", `<${reference.nodeName}> is still open`);
    this.endElement();
    this.#state = entity.outerState;
    if (entity.start.url !== null) closeEntity(reference, entity, this.#references);
    this.#open = TEXT;
  }

  #enter(node: Container): void {
    this.#append(node);
    this.#ancestors.push(this.#parent);
    this.#parent = node;
  }

  #append(node: Node): void {
    const parent = this.#parent;
    this.#open = 0;
    if (this.#ancestors.length === 0) return appendAtTop(parent, node);
    const first = parent._first;
    const last = typeof first === "string" ? parent._makeText(first) : parent._last;
    if (last === null) parent._first = node;
    else last._next = node;
    node._previous = last;
    node._parent = parent;
    parent._last = node;
    if (this.#document._watched) notifyMutation(node, 1);
  }
}

function valuesOf(attributes: readonly XmlAttribute[]): string[] {
  // Made at its final size: an array that grew has room for 16 more.
  const values = new Array<string>(attributes.length);
  for (let i = 0; i < values.length; i++) values[i] = attributes[i].value;
  return values;
}

/** Events may come from anywhere, so a document's own children are checked, unless they plainly fit. */
function appendAtTop(root: Container, node: Node): void {
  const fits = root.nodeType !== DOCUMENT || node.nodeType === COMMENT || node instanceof ProcessingInstruction ||
    (node instanceof Element && !(root as Document).documentElement);
  if (fits) link(root, node);
  else root.appendChild(node);
}
