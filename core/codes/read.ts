/**
 * The codes of `read/`.
 *
 * @ignore
 */
export type ReadCode = never;
