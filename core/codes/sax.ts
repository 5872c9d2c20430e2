/**
 * The codes of `sax/`.
 *
 * @ignore
 */
export type SaxCode = "async-handler" | "invalid-handler" | "stale-token" | "parse-in-progress" | "parse-abandoned";
