import fc from "fast-check";
import { decodeHex } from "@std/encoding";
import { EntityDecoder } from "../../transcode/_entity_decoder.ts";
import { transcoders } from "../../entries/transcode.ts";

export const hex = (text) => new Uint8Array(decodeHex(text.replaceAll(" ", "")));
export const encode = (label, text) => transcoders.create(label).encode(text).bytes;

/** Joins bytes, and strings of one byte a character. */
export const join = (...parts) =>
  Uint8Array.from(parts.flatMap((part) => typeof part === "string" ? [...encode("latin1", part)] : [...part]));

export const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 100 });
export const anyText = fc.string({ unit: "binary" });
export const anySizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

/** Cuts bytes or text into chunks whose lengths cycle through `sizes`. */
export function* chunksOf(input, sizes) {
  for (let at = 0, i = 0; at < input.length; i++) yield input.slice(at, at += sizes[i % sizes.length]);
}

/**
 * Drives an EntityDecoder as the scanner does, and spoils each chunk after use. In `text`, a problem stands as `[code]`,
 * or `[code!]` if it is fatal.
 */
export function decodeEntity(input, options = {}, sizes = [Infinity]) {
  const decoder = new EntityDecoder(options);
  const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const problems = [];
  let text = "";
  let isDeclared = false;

  function note(problem) {
    if (!problem) return;
    problems.push(problem);
    text += `[${problem.code}${problem.fatal ? "!" : ""}]`;
  }

  function drain() {
    for (let next; !problems.at(-1)?.fatal && (next = decoder.read());) {
      if ("code" in next) note(next);
      else if (next.text === "" || utf8.decode(next.bytes) !== next.text) throw new Error("A piece is inconsistent");
      else text += next.text;
      if (isDeclared || !text.includes(">")) continue;
      isDeclared = true;
      const label = /^\s*<\?xml[^>]*encoding="(.*?)"/.exec(text)?.[1] ?? null;
      // How much text came before the answer depends on the chunks, so these problems go first.
      const after = text.replace(/^\s*<\?xml[^>]*>/, "");
      text = "";
      note(decoder.declare(label));
      if (!problems.at(-1)?.fatal) text += after;
    }
  }

  for (const chunk of chunksOf(input, sizes)) {
    if (problems.at(-1)?.fatal) break;
    decoder.write(chunk);
    drain();
    chunk.fill?.(0x21);
  }
  decoder.end();
  drain();
  return { text, problems, encoding: decoder.encoding };
}

/** Two bytes a unit, high byte first; 0xFF cannot start one. Leaves an unfinished unit unread. */
export function leavingPairs() {
  return {
    decode(bytes, { stream }) {
      let text = "";
      let read = 0;
      for (; read + 2 <= bytes.length; read += 2) {
        if (bytes[read] === 0xff) throw new RangeError("bad pair");
        text += String.fromCharCode(bytes[read] << 8 | bytes[read + 1]);
      }
      if (!stream && read < bytes.length) throw new RangeError("half a pair");
      return { text, read };
    },
  };
}

/** A factory of transcoders that hold an unfinished sequence. */
export const holding = (label) => () => {
  const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  return { decode: (bytes, options) => ({ text: decoder.decode(bytes, options), read: bytes.length }) };
};
