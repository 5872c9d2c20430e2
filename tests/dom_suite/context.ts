/** The state of a running test. */
import type { Document, DOMImplementation } from "../../entries/dom.ts";
import { Failure, type Instruction, required } from "./instruction.ts";

/** The DOM under test, set up as a test asks. */
export interface Subject {
  readonly implementation: DOMImplementation;
  load(name: string): Document;
  /** Whether a setting of the parser has this value. */
  has(setting: string, value: string): boolean;
}

/** A compiled instruction. */
export type Step<Result = void> = (context: Context) => Result;

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** What a run of a test has shown, shared by the test and its handlers. */
export interface Tally {
  /** How many assertions ran. */
  assertions: number;
  /** The last value of a `DOMConfiguration` parameter that the DOM said it does not support. */
  lacking?: string;
}

export class Context {
  readonly #variables = new Map<string, { type: string; value: unknown }>();
  /** A failure inside a handler is kept here too, because the DOM may swallow what a handler throws. */
  handlerFailure: unknown;

  readonly tally: Tally;

  constructor(readonly subject: Subject, readonly outer?: Context) {
    this.tally = outer?.tally ?? { assertions: 0 };
  }

  declare(name: string, type: string, value: unknown): void {
    this.#variables.set(name, { type, value });
  }

  assign(name: string, value: unknown): void {
    this.#find(name).value = value;
  }

  typeOf(expression: string): string | undefined {
    return this.#variables.get(expression)?.type ?? this.outer?.typeOf(expression);
  }

  /** An expression is a string with Java's escapes, a number, a boolean or the name of a variable. */
  evaluate(expression: string): unknown {
    if (/^".*"$/s.test(expression)) return expression.slice(1, -1).replace(/\\(.)/g, (_, c) => ESCAPES[c] ?? c);
    if (/^-?\d+$/.test(expression)) return Number(expression);
    if (expression === "true" || expression === "false") return expression === "true";
    return this.#find(expression).value;
  }

  /** The value of an attribute's expression. */
  read(instruction: Instruction, attribute: string): unknown {
    return this.evaluate(required(instruction, attribute));
  }

  /** The members of a list of the test's own or of the DOM. */
  members(instruction: Instruction): unknown[] {
    const list = this.read(instruction, "collection");
    if (Array.isArray(list)) return [...list];
    const items = list as { length: number; item(index: number): unknown };
    return Array.from({ length: items.length }, (_, index) => items.item(index));
  }

  #find(name: string): { value: unknown } {
    const variable = this.#variables.get(name) ?? (this.outer && this.outer.#find(name));
    if (!variable) throw new Failure(`undeclared variable ${name}`);
    return variable;
  }
}
