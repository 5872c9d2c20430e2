import { COMMENT } from "../tree/_constants.ts";
import type { Copier } from "../tree/_copy.ts";
import { sharedState } from "../tree/_state.ts";
import { CharacterData } from "./character_data.ts";

/** `<!--data-->` */
export class Comment extends CharacterData {
  /** `COMMENT_NODE` */
  override get nodeType(): number {
    return COMMENT;
  }

  /** `#comment` */
  override get nodeName(): string {
    return "#comment";
  }

  /** @internal */
  override _copy({ document }: Copier): Comment {
    return new Comment(sharedState(document), this._data);
  }
}
