/**
 * The codes of `schema/datatypes/`.
 *
 * @ignore
 */
export type DatatypesCode = never;
