/** The assertions, but for `assertDOMException`, which holds statements. */
import * as dom from "../../entries/dom.ts";
import { areEqual, compileCondition } from "./conditions.ts";
import type { Context, Step } from "./context.ts";
import { Failure, type Instruction, lookUp, required } from "./instruction.ts";
import type { ErrorMonitor } from "./monitors.ts";

const SEVERITIES = { SEVERITY_WARNING: 1, SEVERITY_ERROR: 2, SEVERITY_FATAL_ERROR: 3 };

export const ASSERTIONS: Readonly<Record<string, (instruction: Instruction) => Step>> = {
  fail: (it) => check(it, () => false),
  assertTrue: (it) => checkTruth(it, true),
  assertFalse: (it) => checkTruth(it, false),
  assertNull: (it) => check(it, (context) => context.read(it, "actual") === null),
  assertNotNull: (it) => check(it, (context) => context.read(it, "actual") !== null),
  assertEquals: (it) => check(it, (context) => areEqual(it, context)),
  assertNotEquals: (it) => check(it, (context) => !areEqual(it, context)),
  assertSame: (it) => check(it, (context) => context.read(it, "actual") === context.read(it, "expected")),
  assertSize: (it) => check(it, (context) => context.members(it).length === context.read(it, "size")),
  assertInstanceOf(it) {
    const type = lookUp<unknown>(dom, required(it, "type"), "interface") as new () => unknown;
    return check(it, (context) => context.read(it, "obj") instanceof type);
  },
  assertLowerSeverity(it) {
    const bound = lookUp(SEVERITIES, required(it, "severity"), "severity");
    return (context) => {
      const error = (context.read(it, "obj") as ErrorMonitor).allErrors.find(({ severity }) => severity >= bound);
      if (error) throw new Failure(`${label(it)}: ${error.message}`);
    };
  },
  assertURIEquals(it) {
    const wanted = Object.keys(it.attributes).filter((name) => name !== "id" && name !== "actual");
    return check(it, (context) => {
      const uri = context.read(it, "actual");
      return typeof uri === "string" &&
        wanted.every((part) => lookUp(uriParts(uri), part, "part of a URI") === context.read(it, part));
    });
  },
};

export function label(instruction: Instruction): string {
  return `${instruction.name} ${instruction.attributes.id ?? ""}`.trim();
}

function check(instruction: Instruction, holds: Step<boolean>): Step {
  if (instruction.children.length) throw new Failure(`unknown instruction inside ${instruction.name}`);
  return (context) => {
    if (!holds(context)) throw new Failure(label(instruction) + operands(instruction, context));
  };
}

function checkTruth(instruction: Instruction, expected: boolean): Step {
  const [condition, ...rest] = instruction.children;
  const value: Step<unknown> = condition
    ? compileCondition(condition)
    : (context) => context.read(instruction, "actual");
  return check({ ...instruction, children: rest }, (context) => value(context) === expected);
}

function operands(instruction: Instruction, context: Context): string {
  return ["expected", "size", "actual", "collection"]
    .filter((name) => name in instruction.attributes)
    .map((name) => `; ${name} ${show(context.read(instruction, name))}`).join("");
}

function show(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  if (value instanceof dom.Node) return `the node ${value.nodeName}`;
  return value instanceof Object ? `a ${value.constructor.name}` : JSON.stringify(value);
}

function uriParts(uri: string): Record<string, string | boolean> {
  const file = uri.replace(/[?#].*/s, "").replace(/.*\//s, "");
  return { file, name: file.replace(/\.[^.]*$/, ""), isAbsolute: /^([a-z][a-z\d+.-]*:|\/)/i.test(uri) };
}
