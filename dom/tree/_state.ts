/** What few nodes need, kept out of the nodes so that they stay small. */
import type { Attr } from "../nodes/attr.ts";
import type { Document } from "../nodes/document.ts";
import type { DOMTokenList } from "../nodes/dom_token_list.ts";
import type { NamedNodeMap } from "../nodes/named_node_map.ts";
import type { Node } from "../nodes/node.ts";
import type { UserDataHandler } from "../nodes/user_data.ts";
import type { Children } from "./_children.ts";

/** The node is part of an entity or of the DTD. */
export const READ_ONLY = 1;
/** The text was found to be white space in element content. */
export const IGNORABLE = 2;

/**
 * All nodes of a document with the same flags share one state, until a node needs one of its own.
 * @internal
 */
export class NodeState {
  declare document: Document;
  declare flags: number;
  declare readonly shared: boolean;
  declare childLists: Children<Node> | null;
  // The other fields are added when they are set: a walk by `childNodes` makes a state for each element.
  declare attributes?: NamedNodeMap<Attr>;
  declare classList?: DOMTokenList;
  declare userData?: Map<string, [data: unknown, handler: UserDataHandler | null]> | null;
  /** The URL of the entity that the node is at the top of, or is declared in. */
  declare baseUrl?: string | null;

  constructor(document: Document, flags: number, shared: boolean) {
    this.document = document;
    this.flags = flags;
    this.shared = shared;
    this.childLists = null;
  }
}

export function sharedState(document: Document, flags = 0): NodeState {
  return document._states[flags] ??= new NodeState(document, flags, true);
}

/** The state of `node` alone, to be written to. */
export function ownState(node: Node): NodeState {
  const state = node._state;
  return state.shared ? node._state = new NodeState(state.document, state.flags, false) : state;
}

export function setState(node: Node, document: Document, flags: number): void {
  const state = node._state;
  if (state.shared) node._state = sharedState(document, flags);
  else {
    state.document = document;
    state.flags = flags;
  }
}
