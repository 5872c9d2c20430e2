import { extract, select } from "../../entries/select.ts";

/** The `id` of each element that `path` matches. */
export async function ids(source, path, options) {
  return (await records(source, path, { id: "@id" }, options)).map(({ id }) => id).join(" ");
}

export const records = (...args) => Array.fromAsync(extract(...args));

export const elements = (...args) => Array.fromAsync(select(...args));

/** An endless list of items, which tells how much of it was read and whether it was cancelled. */
export function endlessSource() {
  const source = {
    pulls: 0,
    cancelled: false,
    stream: new ReadableStream({
      pull: (controller) => controller.enqueue(source.pulls++ ? "<item>a</item><item>b</item>" : "<list>"),
      cancel: () => void (source.cancelled = true),
    }, { highWaterMark: 0 }),
  };
  return source;
}
