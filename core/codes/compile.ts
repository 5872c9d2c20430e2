/**
 * The codes of `schema/compile/`.
 *
 * @ignore
 */
export type CompileCode = never;
