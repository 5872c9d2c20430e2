/** What a form cannot keep, and values that cannot be written. */
import { type ErrorMaker, errorsOf, type MessageTable } from "../core/_message_table.ts";
import type { ObjectsCode } from "../core/codes/objects.ts";

export const OBJECTS_MESSAGES: MessageTable<ObjectsCode> = {
  usage: {
    "order-of-text": '<{name}> has text among its child elements, and only the form "tree" keeps that order',
    "order-of-children": 'In <{name}>, <{child}> returns after another name, and only the form "tree" keeps that order',
    "key-clash": 'In <{name}>, the key "{key}" would stand for two things; choose another attributePrefix or textKey',
    "async-conversion": 'The conversion for "{path}" is asynchronous, which needs parseObject',
    "object-root":
      'A document is an object with one key, for its one root element; a tree needs the option form: "tree"',
    "object-cycle": "Cannot write a value that contains itself",
    "object-value": "Cannot write {found} as text",
    "object-nested-list": "Cannot write a list directly inside a list: its items would have no name",
    "object-async": "Cannot write an async iterable to a string; use stringifyToStream",
    "object-node": "Expected a node of the tree form, with no other keys than name, attributes and children",
    "at-key": "{problem} (at {path})",
  },
};

export const objectsError: ErrorMaker<ObjectsCode> = /* @__PURE__ */ errorsOf(OBJECTS_MESSAGES);
