/** The conditions of `if`, `while` and the assertions. */
import type { Context, Step } from "./context.ts";
import { type Instruction, lookUp, required } from "./instruction.ts";

/** The suite has its documents as HTML, XHTML and SVG too; the runner loads the XML ones. */
const CONTENT_TYPE = "text/xml";

const CONDITIONS: Readonly<Record<string, (instruction: Instruction) => Step<boolean>>> = {
  equals: (it) => (context) => areEqual(it, context),
  notEquals: (it) => (context) => !areEqual(it, context),
  less: (it) => (context) => Number(context.read(it, "actual")) < Number(context.read(it, "expected")),
  greater: (it) => (context) => Number(context.read(it, "actual")) > Number(context.read(it, "expected")),
  isNull: (it) => (context) => context.read(it, "obj") === null,
  notNull: (it) => (context) => context.read(it, "obj") !== null,
  isTrue: (it) => (context) => context.read(it, "value") === true,
  contains: (it) => (context) => (context.read(it, "obj") as string).includes(context.read(it, "str") as string),
  contentType: (it) => () => required(it, "type") === CONTENT_TYPE,
  implementationAttribute: (it) => (context) => context.subject.has(required(it, "name"), required(it, "value")),
  hasFeature: (it) => (context) => {
    const version = it.attributes.version ? context.read(it, "version") as string : null;
    return context.subject.implementation.hasFeature(context.read(it, "feature") as string, version);
  },
  not(it) {
    const condition = compileCondition(it.children[0]);
    return (context) => !condition(context);
  },
  and(it) {
    const conditions = it.children.map(compileCondition);
    return (context) => conditions.every((condition) => condition(context));
  },
  or(it) {
    const conditions = it.children.map(compileCondition);
    return (context) => conditions.some((condition) => condition(context));
  },
};

export function compileCondition(instruction: Instruction): Step<boolean> {
  return lookUp(CONDITIONS, instruction.name, "condition")(instruction);
}

/** Compares `actual` with `expected`. Order counts in a `List` and not in a `Collection`; `auto` case is for HTML. */
export function areEqual(instruction: Instruction, context: Context): boolean {
  const { ignoreCase, bitmask } = instruction.attributes;
  const fold = (value: unknown): unknown => {
    if (bitmask && typeof value === "number") return value & Number(bitmask);
    return ignoreCase === "true" && typeof value === "string" ? value.toLowerCase() : value;
  };
  const [actual, expected] = [context.read(instruction, "actual"), context.read(instruction, "expected")];
  if (!Array.isArray(actual) || !Array.isArray(expected)) return fold(actual) === fold(expected);
  const [left, right] = [actual.map(fold), expected.map(fold)];
  if (context.typeOf(required(instruction, "expected")) === "Collection") [left, right].forEach((list) => list.sort());
  return left.length === right.length && left.every((value, index) => value === right[index]);
}
