/**
 * The codes of `transcode/`.
 *
 * @ignore
 */
export type TranscodeCode = "cannot-decode" | "incomplete-input" | "cannot-encode" | "read-only-encoding";
