import { ENTITY_REFERENCE, XML_DECL } from "./_constants.ts";
import { Container } from "./_container.ts";
import { Copier, seal } from "./_copy.ts";
import { childrenOf, link, unlink } from "./_mutation.ts";
import { type NodeState, READ_ONLY, sharedState } from "./_state.ts";

/** `&name;`. Its children are the entity's content, and read-only. A reference that was skipped has none. */
export class EntityReference extends Container {
  readonly #name: string;

  /** @internal */
  constructor(state: NodeState, name: string) {
    super(state);
    this.#name = name;
  }

  /** `ENTITY_REFERENCE_NODE` */
  override get nodeType(): number {
    return ENTITY_REFERENCE;
  }

  /** The entity's name. */
  override get nodeName(): string {
    return this.#name;
  }

  /** @internal */
  override _copy({ document }: Copier): EntityReference {
    return new EntityReference(sharedState(document, READ_ONLY), this.#name);
  }

  /** @internal */
  override _rebind(): void {
    childrenOf(this).forEach(unlink);
    const entity = this._document.doctype?._entity(this.#name);
    const copier = new Copier(this._document);
    for (const child of entity ? childrenOf(entity) : []) {
      if (child.nodeType !== XML_DECL) link(this, copier.copy(child, true));
    }
    seal(this);
  }
}
