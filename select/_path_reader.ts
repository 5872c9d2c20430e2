import type { XmlEvent } from "../core/events.ts";
import type { XmlSource } from "../core/source.ts";
import { openReader } from "../read/_open_reader.ts";
import type { Hooks } from "../scanner/_hooks.ts";
import { interestIn, type Want } from "./_interest.ts";
import { PrefixHint } from "./_prefix_hint.ts";
import type { SelectOptions } from "./options.ts";

export type { Want };

type Batch = readonly XmlEvent[] | null;

/** The two methods of the scanner's reader. */
export interface PathReader {
  read(): Batch | Promise<Batch>;
  cancel(reason?: unknown): Promise<void>;
}

/**
 * A reader that may pass over what `wants` have no use for. At the end, it warns of paths that `localNames` would have
 * let match. An `interest` among the hooks is added to that of the paths.
 */
export function openPaths(
  source: XmlSource,
  options: SelectOptions,
  wants: readonly Want[],
  hooks: Hooks = {},
): PathReader {
  let hint = options.onWarning && !options.localNames ? new PrefixHint(wants, options) : null;
  const ofPaths = interestIn([...wants, ...hint?.twins ?? []]);
  const reader = openReader(source, options, {
    ...hooks,
    interest: (name) => ofPaths(name) | (hooks.interest?.(name) ?? 0),
  });
  if (!hint) return reader;

  const pass = (batch: Batch): Batch => {
    const current = hint;
    if (batch) current?.read(batch);
    else {
      hint = null;
      current?.warn();
    }
    return batch;
  };
  return {
    read() {
      const batch = reader.read();
      return batch instanceof Promise ? batch.then(pass) : pass(batch);
    },
    cancel(reason) {
      hint = null;
      return reader.cancel(reason);
    },
  };
}
