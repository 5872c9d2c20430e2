import { codecOf } from "../../transcode/_codec.ts";
import { transcoders } from "../../transcode/registry.ts";

const SINGLE_BYTE = ["KOI8-U", "windows-874", "ISO-8859-11", "windows-1253", "windows-1255", "macintosh"];
const MULTI_BYTE = ["Shift_JIS", "EUC-JP", "GBK", "gb18030", "Big5", "EUC-KR"];

/** For each encoding, the text of each byte, and of each pair of bytes that is one sequence, if this runtime reads it. */
export function readAllSequences() {
  const all = {};
  for (const name of [...SINGLE_BYTE, ...MULTI_BYTE]) {
    const texts = all[name] = {};
    const read = (...bytes) => {
      const { text, read } = codecOf(transcoders.create(name)).decode(Uint8Array.from(bytes), false);
      if (read === bytes.length) texts[bytes] = text;
      return read > 0;
    };
    for (let first = 0; first < 256; first++) {
      if (read(first) || SINGLE_BYTE.includes(name)) continue;
      for (let second = 0x40; second < 256; second++) read(first, second);
    }
  }
  return all;
}
