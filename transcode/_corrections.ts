/** Where a platform's `TextDecoder` gives the wrong character without an error. */
// deno-lint-ignore-file no-control-regex
import { sharedDecoder } from "./_shared.ts";

/**
 * Characters that these encodings do not have. Node 20 gives them for bytes that its tables lack: the extensions cp949
 * and HKSCS above all. For KOI8-U, the Encoding Standard has two letters where RFC 2319 has box drawing.
 */
const WRONG: Record<string, RegExp> = {
  "Big5": /[\x80▓\ue000-\uf8ff]/g,
  "EUC-KR": /[\x80-\x9f\ue000-\uf8ff]/g,
  "EUC-JP": /[\x80-\x9f¢£¬]/g,
  "windows-874": /[\ue000-\uf8ff]/g,
  "windows-1253": /ª/g,
  "KOI8-U": /[ўЎ]/g,
  // These it has, but Node 20 swaps them.
  "Shift_JIS": /[\x1a\x1c\x7f]/g,
};

/** Decodes the encoding with this canonical name. Bad bytes, and those that the platform lacks, give U+FFFD. */
export function correctedDecode(name: string, label = name): (bytes: Uint8Array) => string {
  // The Encoding Standard reads GBK as gb18030. Node 20 has a smaller table for it, and misreads the rest.
  const decoder = sharedDecoder(name === "GBK" ? "gb18030" : label);
  const wrong = WRONG[name === "ISO-8859-11" ? "windows-874" : name];
  const found = "▓ўЎ" + decoder.decode(Uint8Array.of(0x1a, 0x1c, 0x7f));
  const correct = (character: string): string => "￭╝╬\x1a\x1c\x7f"[found.indexOf(character)] ?? "\ufffd";
  return (bytes) => wrong ? decoder.decode(bytes).replace(wrong, correct) : decoder.decode(bytes);
}
