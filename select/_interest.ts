/** Works out from the paths which elements the scanner must report. */
import { type Interest, NEEDS_CONTENT, NEEDS_LINE, NEEDS_TAG } from "../scanner/_hooks.ts";
import { type NameTest, nameTest } from "./_name_test.ts";
import type { Branches, Path } from "./_step.ts";

/** A path that a consumer watches. */
export interface Want {
  readonly path: Path;
  /** What it needs of the elements that the path matches, as `NEEDS_…` flags. */
  readonly needs: number;
  /** The paths that it watches from each match. */
  readonly fields?: readonly Want[];
  /** No warning is given if it would have matched only with `localNames`. */
  readonly quiet?: boolean;
}

/**
 * The scanner reports the elements around a needed one anyway. So a step is needed only if it ends a path, or has
 * predicates, or is followed by an attribute or text.
 */
export function interestIn(wants: readonly Want[]): Interest {
  const any = nameTest("", "*", false, {});
  const rules = new Map<NameTest, number>();
  const need = (tests: readonly NameTest[], needs: number): void => {
    for (const test of tests) rules.set(test, (rules.get(test) ?? 0) | needs | NEEDS_TAG);
  };

  /** Follows a path from the elements that pass one of `starts`, and gives the tests of those where it ends. */
  function follow(branches: Branches, needs: number, starts: readonly NameTest[]): NameTest[] {
    return branches.flatMap((first) => {
      let tests = starts;
      for (let step = first; step !== null; step = step.next) {
        if (step.kind !== "element") {
          need(step.deep ? anyInside(tests) : tests, step.kind === "text" ? needs | NEEDS_CONTENT : needs & NEEDS_LINE);
          return [];
        }
        const isNeeded = step.next?.kind !== "element" || step.predicates.length > 0;
        tests = step.test.wildcard && isNeeded ? anyInside(tests, step.test) : [step.test];
        for (const { operands } of step.predicates) {
          need(tests, NEEDS_TAG);
          for (const each of operands) follow(each.branches, each.readsText || each.filter ? NEEDS_CONTENT : 0, tests);
        }
      }
      need(tests, needs);
      return tests;
    });
  }

  /** The test for a step that any name passes. It is often enough to report all that is inside the step before. */
  function anyInside(outer: readonly NameTest[], test = any): readonly NameTest[] {
    if (outer.length === 0 || needsLines) return [test];
    need(outer, NEEDS_CONTENT);
    return outer;
  }

  function add({ path, needs, fields = [] }: Want, starts: readonly NameTest[]): void {
    const ends = follow(path.branches, needs, starts);
    for (const field of fields) add(field, ends);
  }

  const hasLines = ({ needs, fields = [] }: Want): boolean => (needs & NEEDS_LINE) !== 0 || fields.some(hasLines);
  const needsLines = wants.some(hasLines);
  for (const want of wants) add(want, []);
  return (name) => {
    let sum = 0;
    for (const [test, needs] of rules) if (test.byName(name)) sum |= needs;
    return sum;
  };
}
