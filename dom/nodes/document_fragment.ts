import { DOCUMENT_FRAGMENT } from "../tree/_constants.ts";
import type { Copier } from "../tree/_copy.ts";
import { ParentNode } from "./parent_node.ts";

/** A parent for nodes that are on their way: inserting it moves its children instead. */
export class DocumentFragment extends ParentNode {
  /** `DOCUMENT_FRAGMENT_NODE` */
  override get nodeType(): number {
    return DOCUMENT_FRAGMENT;
  }

  /** `#document-fragment` */
  override get nodeName(): string {
    return "#document-fragment";
  }

  /** @internal */
  override _copy({ document }: Copier): DocumentFragment {
    return document.createDocumentFragment();
  }
}
