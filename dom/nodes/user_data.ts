import type { Node } from "./node.ts";

/** Is told when a node with user data is cloned, imported, released, renamed or adopted. */
export type UserDataCallback = (
  operation: number,
  key: string,
  data: unknown,
  source: Node | null,
  destination: Node | null,
) => void;

/** The last argument of `setUserData`: a function, or an object with the method `handle`. */
export type UserDataHandler = UserDataCallback | { handle: UserDataCallback };

/** The operations that a handler is told of. */
export const UserDataHandler = {
  NODE_CLONED: 1,
  NODE_IMPORTED: 2,
  NODE_DELETED: 3,
  NODE_RENAMED: 4,
  NODE_ADOPTED: 5,
} as const;

/** Calls the handlers of the user data on `node`. */
export function callHandlers(operation: number, node: Node, destination: Node | null): void {
  const source = operation === UserDataHandler.NODE_DELETED ? null : node;
  for (const [key, [data, handler]] of [...node._state.userData ?? []]) {
    if (typeof handler === "function") handler(operation, key, data, source, destination);
    else handler?.handle(operation, key, data, source, destination);
  }
}
