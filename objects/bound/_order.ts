/** Finds an order of children that a content model accepts, where the schema's own order does not settle it. */
import type { BoundField, ModelState } from "./_parts.ts";

/** Finding an order is NP-hard, so the search gives up after so many steps, and so many more for each child. */
const SPARE_STEPS = 50_000;
const STEPS_PER_CHILD = 20;

/** The children under one key. */
export interface Run {
  readonly field: BoundField;
  readonly count: number;
}

/**
 * Gives for each child the index of its run. If the model accepts no order, this one is right as far as one can
 * be, so that the validator meets the real mistake.
 */
export function findOrder(start: ModelState, runs: readonly Run[]): number[] {
  const step = (state: ModelState, index: number): ModelState | null => {
    const { key, uri, name, declaration } = runs[index].field;
    const move = state.next(uri, name);
    // It must be read back under the same key.
    return move && (move.element ? declaration : !declaration || key !== name) ? move.state : null;
  };
  const expand = (counts: number[]): number[] => counts.flatMap((count, index) => Array(count).fill(index));
  const left = runs.map((run) => run.count);

  // Run by run is the order of any document that was read without a warning.
  const plain = expand(left);
  if (plain.reduce<ModelState | null>((state, index) => state && step(state, index), start)?.complete) return plain;

  /** The runs that may go on, with the best last: the one that is furthest behind, so that all end together. */
  const candidates = (): number[] => {
    const open = [...runs.keys()].filter((index) => left[index] > 0);
    const limit = open.reduce((least, index) => Math.min(least, runs[index].field.last), Infinity);
    return open.filter((index) => runs[index].field.first <= limit)
      .sort((a, b) => left[a] / runs[a].count - left[b] / runs[b].count || b - a);
  };
  const order: number[] = [];
  const stack: [state: ModelState, untried: number[]][] = [[start, candidates()]];
  const deadEnds = new Set<string>();
  let best: number[] = [];
  for (let steps = SPARE_STEPS + STEPS_PER_CHILD * plain.length; steps > 0 && stack.length > 0; steps--) {
    const [state, untried] = stack.at(-1)!;
    if (order.length === plain.length && state.complete) return order;
    const index = untried.pop();
    if (index === undefined) {
      if (order.length > best.length) best = order.slice();
      deadEnds.add(`${state.key}/${left}`);
      stack.pop();
      if (order.length > 0) left[order.pop()!]++;
      continue;
    }
    const next = step(state, index);
    if (next === null) continue;
    left[index]--;
    if (deadEnds.size > 0 && deadEnds.has(`${next.key}/${left}`)) left[index]++;
    else {
      order.push(index);
      stack.push([next, candidates()]);
    }
  }
  const rest = runs.map((run) => run.count);
  for (const index of best) rest[index]--;
  return best.concat(expand(rest));
}
