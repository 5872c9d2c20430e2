/** Broken validity constraints. */
export const VALIDITY = {};
