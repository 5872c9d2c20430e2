import { NOTATION } from "../tree/_constants.ts";
import type { Copier } from "../tree/_copy.ts";
import { type NodeState, sharedState } from "../tree/_state.ts";
import type { DocumentType } from "./document_type.ts";
import { Node } from "./node.ts";

/**
 * What `<!NOTATION`, `<!ENTITY` and `<!DOCTYPE` name.
 * @internal
 */
export interface ExternalName {
  readonly name: string;
  readonly publicId: string | null;
  readonly systemId: string | null;
}

/** A notation that the DTD declares. */
export class Notation extends Node {
  readonly #identity: ExternalName;
  /** @internal */
  _doctype: DocumentType | null = null;

  /** @internal */
  constructor(state: NodeState, identity: ExternalName) {
    super(state);
    this.#identity = identity;
  }

  /** `NOTATION_NODE` */
  override get nodeType(): number {
    return NOTATION;
  }

  /** The notation's name. */
  override get nodeName(): string {
    return this.#identity.name;
  }

  /** The public id. */
  get publicId(): string | null {
    return this.#identity.publicId;
  }

  /** The system id, as written. */
  get systemId(): string | null {
    return this.#identity.systemId;
  }

  /** @internal */
  override get _holder(): Node | null {
    return this._doctype;
  }

  /** @internal */
  override _copy({ document }: Copier): Notation {
    return new Notation(sharedState(document), this.#identity);
  }
}
