import type { Node } from "../nodes/node.ts";

/** The `DOMException` that a range throws in the `w3c` dialect where DOM Level 2 gives it codes of its own. */
export class RangeException extends DOMException {
  /** The range holds only a part of a node that is not text. Browsers throw an `InvalidStateError`. */
  static readonly BAD_BOUNDARYPOINTS_ERR = 1;
  /** A node of this type cannot be used here. Browsers throw an `InvalidNodeTypeError`. */
  static override readonly INVALID_NODE_TYPE_ERR: never = 2 as never; // DOMException types its own as 24.

  /** Takes the name that browsers give the error, and derives the `code`. */
  constructor(message: string, name: "InvalidStateError" | "InvalidNodeTypeError") {
    super(message, name);
    Object.defineProperty(this, "code", { value: name === "InvalidStateError" ? 1 : 2 });
  }
}

/** Throws the error as the dialect of `context` has it. */
export function failRange(context: Node, name: "InvalidState" | "InvalidNodeType", message: string): never {
  throw new (context._document._web ? DOMException : RangeException)(message, `${name}Error`);
}
