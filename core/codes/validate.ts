/**
 * The codes of `schema/validate/`.
 *
 * @ignore
 */
export type ValidateCode = never;
