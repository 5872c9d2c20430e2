/**
 * The codes of `write/canonical/`.
 *
 * @ignore
 */
export type CanonicalCode = never;
