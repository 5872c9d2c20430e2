import { XML_DECL } from "../tree/_constants.ts";
import type { Copier } from "../tree/_copy.ts";
import { type NodeState, sharedState } from "../tree/_state.ts";
import { Node } from "./node.ts";

/**
 * What an XML or text declaration says.
 * @internal
 */
export interface XmlDeclaration {
  version: string | null;
  encoding: string | null;
  standalone: boolean | null;
}

/**
 * `<?xml …?>` as a node. It can only be the first child of a document or an entity, and there it sets `xmlVersion`,
 * `xmlEncoding` and `xmlStandalone`. A parse adds none.
 */
export class XMLDecl extends Node {
  /** @internal */
  readonly _declaration: XmlDeclaration;

  /** @internal */
  constructor(state: NodeState, declaration: XmlDeclaration) {
    super(state);
    this._declaration = declaration;
  }

  /** `XML_DECL_NODE` */
  override get nodeType(): number {
    return XML_DECL;
  }

  /** `#xmldecl` */
  override get nodeName(): string {
    return "#xmldecl";
  }

  /** The version of XML. */
  get version(): string | null {
    return this._declaration.version;
  }

  /** The declared encoding. */
  get encoding(): string | null {
    return this._declaration.encoding;
  }

  /** `null` if the declaration does not say. */
  get standalone(): boolean | null {
    return this._declaration.standalone;
  }

  /** @internal */
  override _copy({ document }: Copier): XMLDecl {
    return new XMLDecl(sharedState(document), { ...this._declaration });
  }
}

/** The declaration in force for a document or an entity: that of its first child, or else its own. */
export function declarationOf(node: Node & { _declaration: XmlDeclaration }): XmlDeclaration {
  const first = node._firstBuilt;
  return (first instanceof XMLDecl ? first : node)._declaration;
}
