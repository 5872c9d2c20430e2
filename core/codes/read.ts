/**
 * The codes of `read/`.
 *
 * @ignore
 */
export type ReadCode = "needs-main-entry";
