/** The tests that a selector is compiled into. */
import type { Element } from "../element.ts";
import type { Node } from "../node.ts";

export type Test = (element: Element, scope: Node) => boolean;

/** One step along an axis. */
export type Step = (element: Element) => Element | null;

export const parent: Step = (element) => element.parentElement;
export const previous: Step = (element) => element.previousElementSibling;
export const next: Step = (element) => element.nextElementSibling;

export function all(tests: readonly Test[]): Test {
  return tests.length === 1 ? tests[0] : (element, scope) => tests.every((test) => test(element, scope));
}

export function any(tests: readonly Test[]): Test {
  return tests.length === 1 ? tests[0] : (element, scope) => tests.some((test) => test(element, scope));
}

/** Whether the element one step away passes `test`. */
export function adjacent(step: Step, test: Test): Test {
  return (element, scope) => {
    const other = step(element);
    return other !== null && test(other, scope);
  };
}

/**
 * Whether an element one or more steps away passes `test`. Every element on the way remembers the answer, so each is
 * tested once in a query: there is no backtracking.
 */
export function somewhere(step: Step, test: Test): Test {
  const known = new Map<Element, boolean>();
  return (element, scope) => {
    const way: Element[] = [];
    let answer: boolean | undefined;
    for (let other = step(element); other && (answer = known.get(other)) === undefined; other = step(other)) {
      way.push(other);
      if ((answer = test(other, scope))) break;
    }
    for (const other of way) known.set(other, !!answer);
    return !!answer;
  };
}

/**
 * Whether the element is number `a`n + `b` among the siblings of its kind, counted from where `step` leads.
 * Elements of the kind `null` are not counted. Each run of siblings is numbered once in a query.
 */
export function nth(a: number, b: number, step: Step, kindOf: (element: Element, scope: Node) => string | null): Test {
  const back = step === next ? previous : next;
  const positions = new Map<Element, number>();
  return (element, scope) => {
    if (!positions.has(element)) {
      const counts = new Map<string | null, number>();
      let first = element;
      for (let other = step(first); other; other = step(other)) first = other;
      for (let other: Element | null = first; other; other = back(other)) {
        const kind = kindOf(other, scope);
        const position = kind === null ? 0 : (counts.get(kind) ?? 0) + 1;
        counts.set(kind, position);
        positions.set(other, position);
      }
    }
    const position = positions.get(element)!;
    const n = a ? (position - b) / a : position === b ? 0 : -1;
    return position > 0 && n >= 0 && Number.isInteger(n);
  };
}

/** A node made without namespaces has no local name, so its whole name counts. */
export function nameOf(node: Node): string {
  return node.localName ?? node.nodeName;
}

export function typeOf(element: Element): string {
  return `${nameOf(element)} ${element.namespaceURI ?? ""}`;
}

export function isRoot(element: Element): boolean {
  return element === element.ownerDocument?.documentElement;
}

export function isScope(element: Element, scope: Node): boolean {
  return scope === element.ownerDocument ? isRoot(element) : scope === element;
}

export function isEmpty(element: Element): boolean {
  return !element.firstElementChild && !element.textContent;
}

/** Whether an attribute of this local name, in no namespace or in any, has a value that `accepts` takes. */
export function attribute(name: string, anyNamespace: boolean, accepts: (value: string) => boolean): Test {
  return (element) => {
    if (anyNamespace) return [...element.attributes].some((node) => nameOf(node) === name && accepts(node.value));
    return element.hasAttributeNS(null, name) && accepts(element.getAttributeNS(null, name)!);
  };
}

/** The attribute operators, by the character before their `=`. */
export function compare(operator: string, value: string, wanted: string): boolean {
  if (operator === "") return value === wanted;
  if (operator === "|") return value === wanted || value.startsWith(wanted + "-");
  if (wanted === "" || !value.includes(wanted)) return false;
  if (operator === "~") return value.split(/[ \t\n\r\f]/).includes(wanted);
  return operator === "^" ? value.startsWith(wanted) : operator === "*" || value.endsWith(wanted);
}
