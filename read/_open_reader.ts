import type { Place, SourceText } from "../core/_source_text.ts";
import type { XmlEvent } from "../core/events.ts";
import type { XmlSource } from "../core/source.ts";
import type { Features } from "../scanner/_features.ts";
import type { Hooks, Tap } from "../scanner/_hooks.ts";
import type { Scanner } from "../scanner/_scanner.ts";
import { Reader } from "../scanner/driver/_reader.ts";
import type { ParseOptions } from "../scanner/options.ts";
import { ALL_FEATURES } from "./_features.ts";
import { InterestSkipper } from "./skipping/_skipper.ts";
import { type Progress, TapFollower, TappedDecoder } from "./skipping/_tap.ts";

type Batch = readonly XmlEvent[];

/** A reader with every feature and hook. It checks the options, and reads nothing yet. */
export function openReader(source: XmlSource, options: ParseOptions = {}, hooks: Hooks = {}): HookedReader {
  return new HookedReader(source, options, hooks);
}

/** What only some consumers need of a reader. A bundle without them has a plain `Reader`, and none of this. */
export class HookedReader extends Reader {
  readonly #tap: Tap | undefined;
  /** The offset that the tap is to be told of next, or -1. */
  #progress = -1;

  constructor(source: XmlSource, options: ParseOptions, hooks: Hooks) {
    super(source, options, hooks.tap ? tapped(hooks.tap) : ALL_FEATURES, hooks);
    this.#tap = hooks.tap;
  }

  override read(): Batch | null | Promise<Batch | null> {
    if (!this.#tap) return super.read();
    if (this.#progress >= 0) return this.#reportProgress();
    const next = super.read();
    return next instanceof Promise ? next.then((batch) => this.#takeProgress(batch)) : this.#takeProgress(next);
  }

  /** While a sink is called: the place of the start tag of the open element at `depth`. */
  startTagPlace(depth: number): Place {
    // The express lane keeps the innermost element to itself, but the records of all depths are linked.
    let { open, input } = this.scanner!;
    while (open.depth !== depth) open = (open.depth > depth ? open.parent : open.inner)!;
    return open.place(input);
  }

  /** See `MAY_NEED_CONTENT`. It does nothing, and answers `false`, if the scanner is ahead of what was read. */
  narrow(): boolean {
    return this.due.length === 0 && !!(this.scanner?.skipper as InterestSkipper | null)?.narrow();
  }

  protected override prepare(s: Scanner, { interest, tap, locate }: Hooks): void {
    if (locate) s.locate = addEndPlace;
    if (interest) s.skipper = new InterestSkipper(s, interest);
    if (tap) s.follower = new TapFollower(s, tap);
  }

  #takeProgress(batch: Batch | null): Batch | null {
    const last = batch?.at(-1) as XmlEvent | Progress | undefined;
    if (last?.type !== "progress") return batch;
    (batch as XmlEvent[]).pop();
    this.#progress = last.offset;
    return batch!.length > 0 ? batch : this.#reportProgress();
  }

  #reportProgress(): Batch {
    this.#tap!.scanned(this.#progress);
    this.#progress = -1;
    return [];
  }
}

/** The first decoder that a reader asks for is the document's. */
function tapped(tap: Tap): Features {
  let count = 0;
  return {
    ...ALL_FEATURES,
    newDecoder: (options) => count++ === 0 ? new TappedDecoder(options, tap) : ALL_FEATURES.newDecoder(options),
  };
}

/** The hook `locate`: gives an event the place of its end. */
function addEndPlace(event: XmlEvent, source: SourceText): void {
  const isEmpty = event.end! <= event.start!;
  if (!isEmpty) source.seek(event.end!);
  const { line, column } = isEmpty ? event : source;
  (event as { after?: object }).after = { line, column, url: source.url, publicId: source.publicId };
}
