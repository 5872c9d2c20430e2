import { PROCESSING_INSTRUCTION } from "../tree/_constants.ts";
import type { Copier } from "../tree/_copy.ts";
import { type NodeState, sharedState } from "../tree/_state.ts";
import { CharacterData } from "./character_data.ts";

/** `<?target data?>` */
export class ProcessingInstruction extends CharacterData {
  readonly #target: string;

  /** @internal */
  constructor(state: NodeState, target: string, data: string) {
    super(state, data);
    this.#target = target;
  }

  /** `PROCESSING_INSTRUCTION_NODE` */
  override get nodeType(): number {
    return PROCESSING_INSTRUCTION;
  }

  /** The same as `target`. */
  override get nodeName(): string {
    return this.#target;
  }

  /** The name after `<?`. */
  get target(): string {
    return this.#target;
  }

  /** @internal */
  override _copy({ document }: Copier): ProcessingInstruction {
    return new ProcessingInstruction(sharedState(document), this.#target, this._data);
  }
}
