/** Finds an encoding by its label. This is the part of a registry that a parse needs. */
import { XmlError } from "../core/errors.ts";
import { builtIn, createUtf8 } from "./_built_in.ts";
import { platformFactory, platformLabel } from "./_platform.ts";
import type { Transcoder } from "./types.ts";

interface LabelEntry {
  label: string;
  create: () => Transcoder;
}

let builtInEntries: Map<string, LabelEntry> | undefined;

const tidy = (label: string): string => String(label).trim().toLowerCase();

export const keyOf = (label: string): string => tidy(label).replace(/[-_]/g, "");

export function addLabels(entries: Map<string, LabelEntry>, labels: readonly string[], create: () => Transcoder): void {
  for (const label of labels) entries.set(keyOf(label), { label: tidy(label), create });
}

export class Labels {
  /** All entries, once one was registered. Clones share the map, so it is replaced and never changed. */
  registered: ReadonlyMap<string, LabelEntry> | undefined;

  get entries(): ReadonlyMap<string, LabelEntry> {
    if (!builtInEntries) {
      builtInEntries = new Map();
      for (const [labels, create] of Object.entries(builtIn())) addLabels(builtInEntries, labels.split(" "), create);
    }
    return this.registered ?? builtInEntries;
  }

  has(label: string): boolean {
    return !!this.#find(label);
  }

  /** A transcoder. Those of the multi-byte encodings can only read. */
  create(label: string): Transcoder {
    const create = this.#find(label);
    if (!create) throw new XmlError("unknown-encoding", { label });
    return create();
  }

  #find(label: string): (() => Transcoder) | undefined {
    const key = keyOf(label);
    // Most programs meet only UTF-8, and so never build the map.
    if (key === "utf8" && !this.registered) return createUtf8;
    // IANA gives every encoding an alias that is "cs" and its name.
    const name = key.replace(/^cs/, "");
    const { entries } = this;
    return entries.get(key)?.create ?? platformFactory(tidy(label)) ?? entries.get(name)?.create ??
      platformFactory(platformLabel(name));
  }
}

/** The labels of the shared registry `transcoders`. */
export const sharedLabels: Labels = /* @__PURE__ */ new Labels();
