import type { XmlSource } from "../core/source.ts";
import type { Hooks } from "../scanner/_hooks.ts";
import { Reader } from "../scanner/driver/_reader.ts";
import type { ParseOptions } from "../scanner/options.ts";
import { ALL_FEATURES } from "./_features.ts";

/** A reader with every feature plugged in. It checks the options, and reads nothing yet. */
export function openReader(source: XmlSource, options: ParseOptions = {}, hooks: Hooks = {}): Reader {
  return new Reader(source, options, ALL_FEATURES, hooks);
}
