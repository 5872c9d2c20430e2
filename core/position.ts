/** Where an event stands in its entity. The fields are there with the option `positions`. */
export interface EventPosition {
  /** The line of the first character, from 1. */
  readonly line?: number;
  /** The column of the first character, from 1, in UTF-16 units. */
  readonly column?: number;
  /** The UTF-16 offset of the first character in the entity's text. */
  readonly start?: number;
  /** The offset just past the last character. */
  readonly end?: number;
}
