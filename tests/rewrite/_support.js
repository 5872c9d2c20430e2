import { assertEquals } from "@std/assert";
import { rewrite } from "../../entries/rewrite.ts";
import { cut, utf8 } from "../support/chunks.js";

export const XML = { xml: true };

export async function bytesOf(stream) {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export const decode = (bytes) => new TextDecoder("utf-8", { ignoreBOM: true, fatal: true }).decode(bytes);

/** The output as text, or the code of the error. It must be the same when the input comes byte by byte. */
export async function rewritten(input, handlers, options) {
  const outcome = async (source) => {
    let text = "";
    try {
      for await (const chunk of rewrite(source, handlers, options)) text += decode(chunk);
      return text;
    } catch (error) {
      if (!error.code) throw error;
      return error.code;
    }
  };
  const whole = await outcome(input);
  assertEquals(await outcome(cut(typeof input === "string" ? utf8(input) : input, 1)), whole, "byte by byte");
  return whole;
}

/** Registers a test of each `[input, handlers, expected, options]`. A function stands for a `start` handler of `a`. */
export function cases(name, list) {
  Deno.test(name, async () => {
    const wrong = [];
    for (const [input, handlers, expected, options] of list) {
      const found = await rewritten(
        input,
        typeof handlers === "function" ? { a: { start: handlers } } : handlers,
        options,
      );
      if (found !== expected) wrong.push({ input, found, expected });
    }
    assertEquals(wrong, []);
  });
}
