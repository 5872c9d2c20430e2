/**
 * The codes of `objects/`.
 *
 * @ignore
 */
export type ObjectsCode = never;
