/** What the writer and a schema tell each other of the value of an element. */
import type { BindCode } from "../../core/codes/bind.ts";
import type { XmlErrorDetails } from "../../core/errors.ts";
import type { Form } from "../_form.ts";
import type { Fields } from "../_put.ts";

export type ExpandedName = [uri: string | null, name: string];

/** A key that stands for child elements, with where and how often it can occur in a content model. */
export interface BoundField {
  readonly key: string;
  readonly uri: string | null;
  readonly name: string;
  /** `null` if a wildcard matches it. */
  readonly declaration: object | null;
  readonly max: number;
  /** The leaves, numbered in the schema's order, between which it can occur. A group that repeats is taken whole. */
  readonly first: number;
  readonly last: number;
  /** Whether all its elements can be written in one run, whatever else there is. */
  readonly together: boolean;
}

/** A point in a content model. */
export interface ModelState {
  readonly key: string;
  readonly complete: boolean;
  /** `element` is `null` if a wildcard matches. */
  next(uri: string | null, name: string): { readonly state: ModelState; readonly element: object | null } | null;
}

export interface ChildPart {
  readonly key: string;
  readonly value: unknown;
  readonly field: BoundField;
}

/** The value of an element, taken apart. */
export interface Parts {
  readonly attributes: { key: string; uri: string | null; name: string; text: string }[];
  readonly children: ChildPart[];
  /** The start of its content model. */
  readonly start: ModelState | null;
  text: string;
  /** The key to blame for the text; `null` if the value is its text, or has none. */
  textKey: string | null;
}

/** A schema's side of writing. */
export interface ValueSplitter {
  /** The roots in the value of a document. */
  roots(document: Fields): ChildPart[];
  element(field: BoundField, value: unknown): Parts;
  /** Gives the namespaces that the elements of a field may use, with those inside them. */
  reach(field: BoundField, elements: Set<string | null>, attributes: Set<string | null>): void;
}

/** The writer's side. Those that refuse throw for the current element, or for its `key`. */
export interface SplitterHost extends Form {
  isRecord(value: unknown): value is Fields;
  /** The texts that a value other than a string may have, with the usual one first. None if it has no text. */
  spellings(value: unknown, primitive: string | null | undefined, isSpeltOut: boolean): Iterable<string>;
  /** The namespace that a value may mean by this prefix. */
  lookupNamespace(prefix: string | null): string | null;
  /** The parts of a key that a wildcard may match, or `null` if none may. */
  split(key: string): ExpandedName | null;
  /** The parts of `{uri}name`, `prefix:name` or `name`. */
  resolve(name: string, key: string | null): ExpandedName;
  /** The text of a `QName` in the next tag or its content. */
  qualify(...name: ExpandedName): string;
  refuse(code: BindCode, details: XmlErrorDetails, key: string | null): never;
  refuseKey(key: string, known: string[]): never;
  refuseValue(value: unknown, expected: string, key: string | null): never;
}
