import type { Dtd } from "../../core/dtd.ts";
import { DOCUMENT, DOCUMENT_TYPE } from "../tree/_constants.ts";
import { fail } from "../tree/_errors.ts";
import { IdIndex } from "../tree/_id_index.ts";
import type { LiveNodes } from "../tree/_live_nodes.ts";
import { checkName, checkQName, plainName, qualifiedName } from "../tree/_names.ts";
import { shareConstants } from "./_node_constants.ts";
import { normalizeDocument } from "../tree/_normalize_document.ts";
import type { ObserverRef } from "../tree/_observers.ts";
import { NodeState, sharedState } from "../tree/_state.ts";
import { adoptNode, importNode, renameNode } from "../tree/_transfer.ts";
import { Attr } from "./attr.ts";
import { CDATASection } from "./cdata_section.ts";
import { Comment } from "./comment.ts";
import { DocumentFragment } from "./document_fragment.ts";
import { DocumentType } from "./document_type.ts";
import { DOMConfiguration } from "./dom_configuration.ts";
import { DOMImplementation } from "./dom_implementation.ts";
import { createElement, type Element } from "./element.ts";
import { Entity } from "./entity.ts";
import { EntityReference } from "./entity_reference.ts";
import type { Node } from "./node.ts";
import { Notation } from "./notation.ts";
import { type DialectOptions, type DomOptions, isWeb } from "../build/options.ts";
import { ParentNode } from "./parent_node.ts";
import { ProcessingInstruction } from "./processing_instruction.ts";
import { Range } from "../range/range.ts";
import { Text } from "./text.ts";
import type { NodeFilter } from "../traversal/node_filter.ts";
import { NodeIterator } from "../traversal/node_iterator.ts";
import { TreeWalker } from "../traversal/tree_walker.ts";
import { type Declaration, declarationOf, XMLDecl } from "./xml_decl.ts";

/**
 * The root of a tree, and the maker of its nodes.
 *
 * @example
 * ```ts
 * import { Document, serialize } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = Document.createDocument();
 * document.appendChild(document.createElementNS("urn:shop", "order")).append("tea & milk");
 * assertEquals(serialize(document), '<order xmlns="urn:shop">tea &amp; milk</order>');
 * ```
 */
export class Document extends ParentNode {
  /** The document's URL. */
  documentURI: string | null = null;
  /** `false` skips the checks of names and node types, though never those that keep the tree a tree. */
  strictErrorChecking = true;

  /** @internal Whether the dialect is `web`. */
  readonly _web: boolean;
  /** @internal The shared states, by their flags. */
  readonly _states: NodeState[] = [];
  /** @internal Whether a list, an id index or an observer may have to be told of mutations. */
  _watched = false;
  /** @internal */
  _observers: ObserverRef[] | null = null;
  /** @internal The lists of descendants that are kept up to date. The others compare `_version`. */
  _lists: LiveNodes<Node>[] | null = null;
  /** @internal */
  _version = 0;
  /** @internal */
  _ids: IdIndex | null = null;
  /** @internal */
  _declaration: Declaration = { version: null, encoding: null, standalone: null };
  /** @internal */
  _inputEncoding: string | null = null;
  /** @internal The options of the parse that also hold for what is parsed into the document later. */
  _options: Pick<DomOptions, "dtd" | "entities" | "entityReferences" | "limits" | "messages" | "namespaces"> = {};
  /** @internal */
  _contentType = "application/xml";
  /** @internal */
  _implementation: DOMImplementation | undefined;
  /** @internal */
  _config: DOMConfiguration | undefined;

  /** Makes an empty document. */
  constructor(options: DialectOptions = {}) {
    super(null!);
    this._state = new NodeState(this, 0, false);
    this._web = isWeb(options);
    shareConstants();
  }

  /** Makes an empty document. */
  static createDocument(options?: DialectOptions): Document {
    return new Document(options);
  }

  /** `DOCUMENT_NODE` */
  override get nodeType(): number {
    return DOCUMENT;
  }

  /** `#document` */
  override get nodeName(): string {
    return "#document";
  }

  /** Always `null`. */
  override get ownerDocument(): null {
    return null;
  }

  /** Always `null`, and setting it does nothing. */
  override get textContent(): null {
    return null;
  }
  override set textContent(_value: string | null) {}

  /** The root element. */
  get documentElement(): Element | null {
    return this.firstElementChild;
  }

  /** The `<!DOCTYPE …>`. */
  get doctype(): DocumentType | null {
    let child = this._firstBuilt;
    while (child && child.nodeType !== DOCUMENT_TYPE) child = child._next;
    return child as DocumentType | null;
  }

  /** A maker of documents in the same dialect. */
  get implementation(): DOMImplementation {
    return this._implementation ??= new DOMImplementation({ dialect: this._web ? "web" : "w3c" });
  }

  /** The parameters of `normalizeDocument`. */
  get domConfig(): DOMConfiguration {
    return this._config ??= new DOMConfiguration();
  }

  /** The type that `DOMParser` was given; else `application/xml`. */
  get contentType(): string {
    return this._contentType;
  }

  /** The encoding that the document was read in; `null` if it was not read from bytes. */
  get inputEncoding(): string | null {
    return this._inputEncoding;
  }

  /** The encoding in the XML declaration, as written. */
  get xmlEncoding(): string | null {
    return declarationOf(this).encoding;
  }

  /** The version of XML: `1.0` or `1.1`. */
  get xmlVersion(): string {
    return declarationOf(this).version ?? "1.0";
  }
  set xmlVersion(version: string) {
    declarationOf(this).version = checkVersion(version);
  }

  /** Whether the XML declaration says `standalone="yes"`. */
  get xmlStandalone(): boolean {
    return declarationOf(this).standalone ?? false;
  }
  set xmlStandalone(standalone: boolean) {
    declarationOf(this).standalone = standalone ? true : null;
  }

  /** Makes an element in no namespace, with the DTD's defaults. */
  createElement(name: string): Element {
    return createElement(this, plainName(this, name));
  }

  /** Makes an element in a namespace, with the DTD's defaults. */
  createElementNS(namespaceURI: string | null, name: string): Element {
    return createElement(this, qualifiedName(this, namespaceURI, name));
  }

  /** Makes an attribute in no namespace. */
  createAttribute(name: string): Attr {
    return new Attr(sharedState(this), plainName(this, name), "");
  }

  /** Makes an attribute in a namespace. */
  createAttributeNS(namespaceURI: string | null, name: string): Attr {
    return new Attr(sharedState(this), qualifiedName(this, namespaceURI, name), "");
  }

  /** Makes a text node. */
  createTextNode(data: string): Text {
    return new Text(sharedState(this), `${data}`);
  }

  /** Makes a CDATA section. The `web` dialect refuses `]]>` in it. */
  createCDATASection(data: string): CDATASection {
    return new CDATASection(sharedState(this), this.#without("]]>", data));
  }

  /** Makes a comment. */
  createComment(data: string): Comment {
    return new Comment(sharedState(this), `${data}`);
  }

  /** Makes a processing instruction. The `web` dialect refuses `?>` in it. */
  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    return new ProcessingInstruction(sharedState(this), checkName(this, target), this.#without("?>", data));
  }

  /** Makes an empty fragment. */
  createDocumentFragment(): DocumentFragment {
    return new DocumentFragment(sharedState(this));
  }

  /** Makes a reference, with a copy of the entity's content if the doctype has the entity. */
  createEntityReference(name: string): EntityReference {
    const reference = new EntityReference(sharedState(this), checkName(this, name));
    reference._rebind();
    return reference;
  }

  /** Makes an empty entity, to be filled and put in the `entities` of a created doctype. */
  createEntity(name: string): Entity {
    return new Entity(sharedState(this), {
      name: checkName(this, name),
      publicId: null,
      systemId: null,
      notation: null,
    });
  }

  /** Makes a notation, to be put in the `notations` of a created doctype. */
  createNotation(name: string, publicId: string | null = null, systemId: string | null = null): Notation {
    return new Notation(sharedState(this), { name: checkName(this, name), publicId, systemId });
  }

  /** Makes a doctype that belongs to this document. */
  createDocumentType(name: string, publicId: string | null = null, systemId: string | null = null): DocumentType {
    if (this._web) [publicId, systemId] = [publicId || null, systemId || null];
    return new DocumentType(sharedState(this), { name: checkQName(this, name), publicId, systemId });
  }

  /** Makes an XML declaration, to be the first child of a document or an entity. */
  createXMLDecl(
    version: string | null = "1.0",
    encoding: string | null = null,
    standalone: boolean | "yes" | "no" | "" | null = null,
  ): XMLDecl {
    return new XMLDecl(sharedState(this), {
      version: version ? checkVersion(version) : null,
      encoding: encoding || null,
      standalone: typeof standalone === "boolean" ? standalone : standalone ? standalone === "yes" : null,
    });
  }

  /** Makes a range, collapsed at the start of the document. */
  createRange(): Range {
    return new Range(this);
  }

  /** Makes an iterator over the subtree of `root` in document order. */
  createNodeIterator(
    root: Node,
    whatToShow = 0xffffffff,
    filter: NodeFilter | null = null,
    expandEntityReferences = true,
  ): NodeIterator {
    return new NodeIterator(this.#root(root), whatToShow, filter, expandEntityReferences);
  }

  /** Makes a walker over the subtree of `root`. */
  createTreeWalker(
    root: Node,
    whatToShow = 0xffffffff,
    filter: NodeFilter | null = null,
    expandEntityReferences = true,
  ): TreeWalker {
    return new TreeWalker(this.#root(root), whatToShow, filter, expandEntityReferences);
  }

  /** The first element with this id: by the DTD, by `setIdAttribute`, or in the `web` dialect by the name `id`. */
  getElementById(id: string): Element | null {
    return id === "" ? null : (this._ids ??= new IdIndex(this)).get(`${id}`);
  }

  /** A copy of `node` that belongs to this document; of the whole subtree if `deep`. */
  importNode<T extends Node>(node: T, deep = false): T {
    return importNode(this, node, deep);
  }

  /** Takes `node` from its parent, and makes its subtree belong to this document. */
  adoptNode<T extends Node>(node: T): T {
    adoptNode(this, node);
    return node;
  }

  /** Gives an element or attribute another namespace and name, in place. */
  renameNode<T extends Node>(node: T, namespaceURI: string | null, name: string): T {
    renameNode(this, node, namespaceURI, name);
    return node;
  }

  /** Puts the document in the form that saving and loading would give it, as `domConfig` says. */
  normalizeDocument(): void {
    normalizeDocument(this);
  }

  /** @internal The declarations in force. */
  get _dtd(): Dtd | undefined {
    return this.doctype?._dtd ?? this._options.dtd;
  }

  /** @internal */
  override _copy(): Document {
    const { documentURI, strictErrorChecking, _inputEncoding, _options, _contentType } = this;
    const fields = { documentURI, strictErrorChecking, _inputEncoding, _options, _contentType };
    const copy = Object.assign(this.implementation.createDocument(null, null), fields);
    copy._declaration = { ...this._declaration };
    return copy;
  }

  #root(root: Node): Node {
    return root || this._web ? root : fail("NotSupported", "A traversal needs a root");
  }

  #without(delimiter: string, data: string): string {
    data = `${data}`;
    if (this._web && data.includes(delimiter)) fail("InvalidCharacter", `The data must not contain "${delimiter}"`);
    return data;
  }
}

function checkVersion(version: string): string {
  return version === "1.0" || version === "1.1" ? version : fail("NotSupported", `There is no XML ${version}`);
}
