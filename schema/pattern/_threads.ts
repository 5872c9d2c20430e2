/**
 * One step of a position automaton with counters. Counts are never unrolled: a thread carries, for each counted
 * repeat around it, how many more rounds must and may follow.
 */
import type { Term } from "./_parser.ts";

/** Pairs of the fewest and the most rounds left, from the outermost repeat inward. */
type Counts = readonly number[];

/** A way to have matched the text so far: the character term that came last, by its number, and the counts there. */
export type Thread = readonly [position: number, counts: Counts];

/** The thread before the first character. */
export const START: Thread = [-1, []];

/** `?`, `*` and `+` need no counter. */
function isCounted(repeat: Term): boolean {
  return repeat.min > 1 || (repeat.max > 1 && repeat.max < Infinity);
}

/**
 * Calls `reach` for each character term that may come after `threads`, and says whether the text may end instead.
 * `positions` has the character terms by number.
 */
export function follow(
  root: Term,
  positions: readonly Term[],
  threads: readonly Thread[],
  reach: (term: Term, counts: Counts) => void,
): boolean {
  // Threads often meet, as in `a?a?a?`. Going on from each would take time in the square of the pattern's size.
  const left = new Map<Term, Counts>();

  function enter(term: Term, counts: Counts): void {
    if (term.kind === "char") return reach(term, counts);
    if (isCounted(term)) counts = [...counts, Math.max(term.min - 1, 0), term.max - 1];
    for (const child of term.terms) {
      enter(child, counts);
      if (term.kind === "sequence" && !child.nullable) break;
    }
  }

  function leave(term: Term, counts: Counts): boolean {
    while (left.get(term) !== counts) {
      if (threads.length > 1) left.set(term, counts);
      const { parent, next } = term;
      if (parent === null) return true;
      if (parent.kind === "sequence" && next !== null) {
        enter(next, counts);
        if (!next.nullable) break;
        term = next;
        continue;
      }
      if (isCounted(parent)) {
        const fewest = counts[counts.length - 2];
        const most = counts[counts.length - 1];
        counts = counts.length === 2 ? START[1] : counts.slice(0, -2);
        if (most > 0) enter(term, [...counts, Math.max(fewest - 1, 0), most - 1]);
        if (fewest > 0) break;
      } else if (parent.max > 1) enter(term, counts);
      term = parent;
    }
    return false;
  }

  let mayEnd = false;
  for (const [position, counts] of threads) {
    if (position < 0) enter(root, counts);
    if (position < 0 ? root.nullable : leave(positions[position], counts)) mayEnd = true;
  }
  return mayEnd;
}

/** Sorts threads, and joins those that one thread can stand for. That keeps `(a{1,9999}){1,9999}` to two. */
export function simplify(threads: Thread[]): Thread[] {
  const kept: Thread[] = [];
  for (const thread of threads.sort(widestFirst)) {
    let joined: Counts | null = null;
    // The order puts the likely partners last. Missing one costs time, but changes no verdict.
    for (let i = kept.length - 1; !joined && i >= 0 && i >= kept.length - 8 && kept[i][0] === thread[0]; i--) {
      joined = join(kept[i][1], thread[1]);
      if (joined) kept[i] = [thread[0], joined];
    }
    if (!joined) kept.push(thread);
  }
  return kept;
}

function widestFirst([position, a]: Thread, [other, b]: Thread): number {
  let order = position - other;
  for (let i = 0; !order && i < a.length; i += 2) order = b[i + 1] - a[i + 1] || a[i] - b[i];
  return order || 0;
}

/** Counts that allow just what `a` or `b` does: `a` if it covers `b`, or their union if one range differs and touches. */
function join(a: Counts, b: Counts): Counts | null {
  let covers = true;
  let differences = 0;
  let at = 0;
  for (let i = 0; i < a.length; i += 2) {
    if (a[i] === b[i] && a[i + 1] === b[i + 1]) continue;
    covers &&= a[i] <= b[i] && a[i + 1] >= b[i + 1];
    differences++;
    at = i;
  }
  if (covers) return a;
  if (differences > 1 || a[at] > b[at + 1] + 1 || b[at] > a[at + 1] + 1) return null;
  return a.map((count, i) => i === at ? Math.min(count, b[i]) : i === at + 1 ? Math.max(count, b[i]) : count);
}
