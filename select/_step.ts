/** What a path compiles to: for each of its branches, a chain of steps. */
import { intern } from "../core/_strings.ts";
import type { XmlAttribute, XmlName } from "../core/events.ts";

export type NameTest = (node: XmlName) => boolean;

/** A position among the siblings that came this far, or a test that one of the attributes must pass. */
export type Predicate = { readonly position: number } | ((attribute: XmlAttribute) => boolean);

export interface Step {
  /** Whether it follows `//`, and so matches at any depth. */
  readonly deep: boolean;
  /** Whether no earlier step is `deep`. It is then reached from just one starting element at a time. */
  readonly anchored: boolean;
  readonly attribute: boolean;
  readonly test: NameTest;
  readonly predicates: readonly Predicate[];
  next: Step | null;
}

/** The first step of each branch of `a|b`; `null` stands for `.`. */
export type Path = readonly (Step | null)[];

/** The test for `name`, `*`, `p:*`, `*:name` or `p:name`. With a `uri`, that takes the place of the prefix. */
export function nameTest(prefix: string, local: string, uri: string | undefined): NameTest {
  if (prefix === "*") return (node) => node.localName === local;
  if (prefix === "" && local === "*") return () => true;
  if (uri !== undefined) return (node) => (local === "*" || node.localName === local) && (node.uri ?? "") === uri;
  // These go by `name` alone, so that they also work with `namespaces: false`.
  const start = prefix && prefix + ":";
  const name = intern(start + local);
  return local === "*" ? (node) => node.name.startsWith(start) : (node) => node.name === name;
}
