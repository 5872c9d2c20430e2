/** An attribute to write. The attributes of a `startElement` event fit. */
export interface WritableAttribute {
  /** The name, with any prefix. */
  readonly name: string;
  /** The value, as text. */
  readonly value: string;
  /** The namespace. Without one, a prefix means what it does in scope. */
  readonly uri?: string | null;
  /** Only compared with `name`: if they are the same, a colon in them is a plain character. */
  readonly localName?: string | null;
  /** `false` if it came from a default, which is left out when its DOCTYPE was written. */
  readonly specified?: boolean;
  /** The value as it was read, with references to skipped entities. Used while it still spells `value`. */
  readonly raw?: string;
}
