/** Wrong paths and shapes. */
export const PATHS = {};
