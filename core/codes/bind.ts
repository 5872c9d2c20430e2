/**
 * The codes of `schema/bind/`.
 *
 * @ignore
 */
export type BindCode = never;
