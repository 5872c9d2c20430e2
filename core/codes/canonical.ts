/**
 * The codes of `write/canonical/`.
 *
 * @ignore
 */
export type CanonicalCode = "canonical-skipped-entity" | "canonical-relative-namespace" | "canonical-xml-1.1";
