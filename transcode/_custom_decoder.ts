/** Decodes through a transcoder that only throws at bad bytes: a user's, or the platform's for ISO-2022-JP. */
import type { Decode, Step } from "./_codec.ts";
import type { CustomTranscoder } from "./types.ts";

/**
 * A transcoder that throws does not say where, and its state is then lost. So we run two: each block goes to the leader
 * first, and to the backup only if that worked. If it did not, the backup still has the old state, and is fed one byte at
 * a time to find the place.
 */
export function customDecoder(make: () => CustomTranscoder): Decode {
  let leader: CustomTranscoder | undefined;
  let backup: CustomTranscoder;
  let isFresh = true;
  let toWalk = 0;

  function feed(bytes: Uint8Array, stream: boolean): Step {
    const { text, read } = leader!.decode(bytes, { stream });
    isFresh &&= read === 0;
    if (backup !== leader) backup.decode(bytes, { stream });
    return { text, read };
  }

  function startsCharacter(byte: Uint8Array): boolean {
    try {
      return make().decode(byte, { stream: true }).read === 1;
    } catch {
      return false;
    }
  }

  function decode(bytes: Uint8Array, flush: boolean): Step {
    if (!leader) [leader, backup, isFresh] = [make(), make(), true];
    if (toWalk <= 0 || flush) {
      try {
        return feed(bytes, !flush);
      } catch (cause) {
        leader = flush ? undefined : backup;
        if (flush) return { text: "", read: 0, fault: { bytes, skip: bytes.length, cause } };
        toWalk = bytes.length;
      }
    }
    let text = "";
    let read = 0;
    for (let end = 1; end <= bytes.length; end++, toWalk--) {
      const sequence = bytes.subarray(read, end);
      try {
        const step = feed(sequence, true);
        text += step.text;
        read += step.read;
      } catch (cause) {
        // The last byte may only have shown that those before it, unread or held, are bad.
        const lastIsGood = (sequence.length > 1 || !isFresh) && startsCharacter(sequence.subarray(-1));
        leader = undefined;
        return { text, read, fault: { bytes: sequence, skip: sequence.length - Number(lastIsGood), cause } };
      }
    }
    return { text, read };
  }

  return decode;
}
