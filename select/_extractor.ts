import { detach } from "../core/_strings.ts";
import type { StartElementEvent, XmlAttribute, XmlEvent } from "../core/events.ts";
import type { Field, Fields, Layout } from "./_fields.ts";
import { Matcher } from "./_matcher.ts";
import type { Path } from "./_step.ts";
import { TextCollector } from "./_text.ts";

/** One field of one record. */
interface Slot {
  readonly field: Field;
  readonly record: Fields;
  /** The node that it took last. */
  taken: object | null;
}

/** An open element, whose text or record is stored when it ends. Its place in a list is kept free until then. */
interface Capture {
  readonly element: StartElementEvent;
  readonly slot: Slot;
  readonly index: number;
  /** `null` for text. */
  readonly record: Fields | null;
  /** Where else the record belongs: in matches inside each other, one element can be in the lists of all. */
  copies: [Slot, number][] | null;
}

/** Turns events into records. The matches themselves are treated as a list field of the document. */
export class Extractor {
  readonly #matcher = new Matcher<Slot>((slot, node) => this.#take(slot, node));
  readonly #text = new TextCollector();
  readonly #captures: Capture[] = [];
  readonly #latest = new Map<Layout, Capture>();
  /** The open outermost match, and those inside it, which follow it in document order. */
  readonly #matches: Fields[] = [];
  /** The depth of the innermost capture. */
  #depth = -1;

  constructor(path: Path, layout: Layout) {
    const field = { name: "matches", path, list: true, layout };
    this.#matcher.watch(path, { field, record: { matches: this.#matches }, taken: null });
  }

  /** The records that `events` complete. */
  read(events: readonly XmlEvent[]): Fields[] {
    const complete: Fields[] = [];
    for (let i = 0; i < events.length; i++) {
      const event = events[i];
      const { type } = event;
      if (type === "startElement") this.#matcher.enter(event);
      else if (type !== "endElement") this.#text.add(event);
      else {
        this.#matcher.leave();
        if (event.depth !== this.#depth) continue;
        while (event.depth === this.#depth) this.#finish();
        if (this.#depth >= 0) continue;
        for (const record of this.#matches.splice(0)) complete.push(record);
      }
    }
    return complete;
  }

  #take(slot: Slot, node: StartElementEvent | XmlAttribute): void {
    const { name, list, layout } = slot.field;
    if (list ? slot.taken === node : slot.taken !== null) return;
    slot.taken = node;
    const index = list ? (slot.record[name] as unknown[]).push(null) - 1 : -1;
    if ("value" in node) return store(slot, index, detach(node.value));

    const latest = layout && this.#latest.get(layout);
    if (latest?.element === node) return void (latest.copies ??= []).push([slot, index]);
    const record = layout && { ...layout.blank };
    const capture = { element: node, slot, index, record, copies: null };
    this.#captures.push(capture);
    this.#depth = node.depth;
    if (record === null) return this.#text.open();

    this.#latest.set(layout!, capture);
    for (const field of layout!.fields) {
      if (field.list) record[field.name] = [];
      this.#matcher.watch(field.path, { field, record, taken: null });
    }
  }

  #finish(): void {
    const { slot, index, record, copies } = this.#captures.pop()!;
    store(slot, index, record ?? this.#text.close());
    copies?.forEach(([slot, index]) => store(slot, index, structuredClone(record)));
    this.#depth = this.#captures.at(-1)?.element.depth ?? -1;
  }
}

function store({ field, record }: Slot, index: number, value: unknown): void {
  if (field.list) (record[field.name] as unknown[])[index] = value;
  else record[field.name] = value;
}
