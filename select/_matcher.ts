/**
 * Follows any number of paths through a stream of elements.
 *
 * Each open element has a frame: the steps that its attributes and children can match next. A step is in a frame at
 * most once, so the work for an element depends on the paths alone, and not on the depth or size of the document.
 */
import type { StartElementEvent, XmlAttribute } from "../core/events.ts";
import type { Path, Predicate, Step } from "./_step.ts";

/** Gets each match in document order, once for each branch of the path that leads to it. */
export type Listener<Target> = (target: Target, node: StartElementEvent | XmlAttribute) => void;

/** Who waits for a step. There are several when matches inside each other look for the same descendants. */
interface Waiting<Target> {
  readonly target: Target;
  readonly outer: Waiting<Target> | null;
}

interface Thread<Target> {
  readonly step: Step;
  readonly waiting: Waiting<Target>;
}

export class Matcher<Target> {
  readonly #listener: Listener<Target>;
  /** All frames, one after the other. The innermost reaches from `#start` to `#end`. */
  readonly #threads: Thread<Target>[] = [];
  readonly #outerStarts: number[] = [];
  /** By depth: how many siblings have reached each positional predicate. */
  readonly #counts: (Map<Predicate, number> | null)[] = [];
  #start = 0;
  #end = 0;
  #element: StartElementEvent | null = null;

  constructor(listener: Listener<Target>) {
    this.#listener = listener;
  }

  /** Starts to look for `path`: in the document, or when a listener calls it, in the element that was matched. */
  watch(path: Path, target: Target): void {
    const waiting = { target, outer: null };
    for (const step of path) this.#advance(step, waiting);
  }

  enter(element: StartElementEvent): void {
    const threads = this.#threads;
    const from = this.#start;
    const to = this.#start = this.#end;
    this.#outerStarts.push(from);
    this.#counts[element.depth + 1] = null;
    this.#element = element;
    for (let i = from; i < to; i++) if (threads[i].step.deep) threads[this.#end++] = threads[i];
    for (let i = from; i < to; i++) {
      const { step, waiting } = threads[i];
      if (!step.attribute && step.test(element) && this.#passes(step, element)) this.#advance(step.next, waiting);
    }
    const { attributes } = element;
    for (let a = 0; a < attributes.length; a++) {
      for (let i = to; i < this.#end; i++) {
        const { step, waiting } = threads[i];
        if (step.attribute && step.test(attributes[a])) this.#report(waiting, attributes[a]);
      }
    }
  }

  leave(): void {
    this.#end = this.#start;
    this.#start = this.#outerStarts.pop()!;
  }

  #passes({ predicates }: Step, element: StartElementEvent): boolean {
    for (const predicate of predicates) {
      if (typeof predicate === "function") {
        if (!element.attributes.some(predicate)) return false;
      } else {
        const counts = this.#counts[element.depth] ??= new Map();
        const position = (counts.get(predicate) ?? 0) + 1;
        counts.set(predicate, position);
        if (position !== predicate.position) return false;
      }
    }
    return true;
  }

  /** Puts `step` into the innermost frame; at the end of a path, reports the match. */
  #advance(step: Step | null, waiting: Waiting<Target>): void {
    if (step === null) return this.#report(waiting, this.#element!);
    const threads = this.#threads;
    let at = step.deep ? this.#start : this.#end;
    while (at < this.#end && threads[at].step !== step) at++;
    if (at === this.#end) this.#end++;
    // An anchored step is reached by one new target. At any other, the newcomers include all who waited before.
    else if (step.anchored) waiting = { target: waiting.target, outer: threads[at].waiting };
    threads[at] = { step, waiting };
  }

  #report(waiting: Waiting<Target> | null, node: StartElementEvent | XmlAttribute): void {
    for (; waiting !== null; waiting = waiting.outer) this.#listener(waiting.target, node);
  }
}
