import type { ContentState, Move } from "./_content_model.ts";

const MOST_GUESSES = 100;

type Name = [uri: string | null, localName: string];

/**
 * Follows an element's content after a child that was not allowed. That child may be extra, misspelt or out of place,
 * or others may be missing before it. Each guess is a state, and the next error comes only when all of them fail.
 */
export class Recovery {
  /** The likeliest first. */
  states: ContentState[];
  /** Whether the latest child, or an earlier one in its run of the same name, was not allowed. */
  stumbled = false;
  /** The states at and before the latest mistake, until a child that they expected comes late. */
  #waiting: ContentState[] = [];
  /** The state before the latest child. */
  #earlier: ContentState | null;
  /** Children that may have come too early, and so count as present where they belong. */
  #early: Name[] = [];

  constructor(state: ContentState, earlier: ContentState | null) {
    this.#earlier = earlier;
    this.states = [state];
  }

  get complete(): boolean {
    return this.#withEarly().some((state) => state.complete);
  }

  /** As `ContentState.next`, but it moves on. */
  next(uri: string | null, name: string): Move | null {
    const moves = this.#withEarly().flatMap((state) => state.next(uri, name) ?? []);
    if (moves.length > 0) {
      this.#earlier = this.states[0];
      this.#guess(moves.map((move) => move.state));
      return moves[0];
    }
    const [late = null] = this.#waiting.flatMap((state) => state.next(uri, name) ?? []);
    if (late !== null) this.#waiting = [];
    return late;
  }

  /** Takes a child that no guess allows. Gives what it matches elsewhere in the model, if anything. */
  accept(child: Name, previous: Name | null): Move | null {
    const state = this.states[0];
    this.stumbled = true;
    const jumps = state.jumps(...child);
    this.#waiting = jumps.length === 0 ? [] : [state, this.#earlier ?? state];
    this.#early = jumps.length === 0 ? [] : previous === null ? [child] : [child, previous];
    const [jumped, replaced] = [jumps, state.expected()].map((moves) => moves.map((move) => move.state));
    this.#guess([...jumped, ...this.states, ...replaced.reverse()]);
    return jumps[0] ?? null;
  }

  #withEarly(): ContentState[] {
    const { states } = this;
    return states.concat(...this.#early.map((name) => states.flatMap((state) => state.next(...name)?.state ?? [])));
  }

  #guess(states: ContentState[]): void {
    this.states = [...new Map(states.map((state) => [state.key, state])).values()].slice(0, MOST_GUESSES);
  }
}
