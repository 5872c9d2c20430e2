/** The part of `@std/encoding` that the tests use, from its port on npm, for machines that cannot reach JSR. */
export { decodeBase64, decodeHex, encodeBase64, encodeHex } from "byte-encodings";
