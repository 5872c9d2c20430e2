/** The options that reading and writing share, checked and with their defaults. */
import { isName } from "../core/_chars.ts";
import { XmlError, type XmlMessages } from "../core/errors.ts";
import type { ObjectOptions, StringifyOptions } from "./options.ts";

export interface Form {
  readonly tree: boolean;
  readonly attributePrefix: string;
  readonly textKey: string;
}

export function formOf(options: ObjectOptions | StringifyOptions): Form {
  const { form = "object", attributePrefix = "@", textKey = "#text", prefixes, messages } = options;
  if (form !== "object" && form !== "tree") throw badOption("form", '"object" or "tree"', messages);
  if (typeof attributePrefix !== "string") throw badOption("attributePrefix", "a string", messages);
  if (typeof textKey !== "string") throw badOption("textKey", "a string", messages);
  if (prefixes !== undefined && !(isFields(prefixes) && Object.values(prefixes).every(isString))) {
    throw badOption("prefixes", "an object of namespace URIs", messages);
  }
  return { tree: form === "tree", attributePrefix, textKey };
}

/** Whether one key of the default form can stand for two of an attribute, a child and the text. */
export function canClash({ attributePrefix, textKey }: Form): boolean {
  return isName(attributePrefix + "a") || isName(textKey) || textKey.startsWith(attributePrefix);
}

export function badOption(name: string, expected: string, messages?: XmlMessages): XmlError {
  return new XmlError("invalid-option", { name, expected }, { messages });
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}

/** Whether `value` keeps its data in its keys, as a plain object or an instance of a user's class does. */
export function isFields(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  if (Symbol.iterator in value || Symbol.asyncIterator in value) return false;
  return Object.prototype.toString.call(value) === "[object Object]";
}
