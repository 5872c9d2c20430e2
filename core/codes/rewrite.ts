/**
 * The codes of `rewrite/`.
 *
 * @ignore
 */
export type RewriteCode = never;
