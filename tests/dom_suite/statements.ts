/** Variables and control flow. A test is compiled whole, so an unknown instruction fails it even where it is not reached. */
import { DOMImplementationRegistry } from "../../entries/dom.ts";
import { ASSERTIONS, label } from "./assertions.ts";
import { compileCondition } from "./conditions.ts";
import { Context, type Step } from "./context.ts";
import { exceptionTest } from "./exceptions.ts";
import { Failure, type Instruction, required } from "./instruction.ts";
import { compileMember } from "./members.ts";
import { ErrorMonitor, UserDataMonitor } from "./monitors.ts";

const MAX_ITERATIONS = 100_000;

/** Thrown by `return`, to leave the test or the handler. */
class Return {
  constructor(readonly value: unknown) {}
}

const STATEMENTS: Readonly<Record<string, (instruction: Instruction) => Step>> = {
  ...ASSERTIONS,
  var(it) {
    const initial = compileInitialValue(it);
    return (context) => context.declare(required(it, "name"), required(it, "type"), initial(context));
  },
  load: (it) => assignment(it, (context) => context.subject.load(required(it, "href"))),
  "DOMImplementationRegistry.newInstance": (it) =>
    assignment(it, () => DOMImplementationRegistry.newInstance({ dialect: "w3c" })),
  assign: (it) => assignment(it, (context) => context.read(it, "value")),
  increment: (it) => assignment(it, (context) => Number(context.read(it, "var")) + Number(context.read(it, "value"))),
  decrement: (it) => assignment(it, (context) => Number(context.read(it, "var")) - Number(context.read(it, "value"))),
  // Strings are joined by this too.
  plus: (it) => assignment(it, (context) => (context.read(it, "op1") as number) + (context.read(it, "op2") as number)),
  append: (it) => (context) => void (context.read(it, "collection") as unknown[]).push(context.read(it, "item")),
  return: (it) => (context) => {
    throw new Return(it.attributes.value && context.read(it, "value"));
  },
  if(it) {
    const condition = compileCondition(it.children[0]);
    const [body, otherwise] = splitLast(it.children.slice(1), "else");
    const [whenTrue, whenFalse] = [compileBlock(body), compileBlock(otherwise)];
    return (context) => (condition(context) ? whenTrue : whenFalse)(context);
  },
  while(it) {
    const [condition, body] = [compileCondition(it.children[0]), compileBlock(it.children.slice(1))];
    return (context) => {
      for (let round = 0; condition(context); round++) {
        if (round === MAX_ITERATIONS) throw new Failure("a while loop does not end");
        body(context);
      }
    };
  },
  "for-each"(it) {
    const body = compileBlock(it.children);
    return (context) => {
      for (const member of context.members(it)) {
        context.assign(required(it, "member"), member);
        body(context);
      }
    };
  },
  try(it) {
    const [statements, catches] = splitLast(it.children, "catch");
    const body = compileBlock(statements);
    const clauses = catches.map((clause) => ({
      catches: exceptionTest(required(clause, "code")),
      run: compileBlock(clause.children),
    }));
    return (context) => {
      try {
        body(context);
      } catch (error) {
        const clause = clauses.find(({ catches }) => catches(error));
        if (!clause) throw error;
        clause.run(context);
      }
    };
  },
  assertDOMException(it) {
    const [{ name, children }] = it.children;
    const [isExpected, body] = [exceptionTest(name), compileBlock(children)];
    return (context) => {
      try {
        body(context);
      } catch (error) {
        if (isExpected(error)) return;
        throw new Failure(`${label(it)}: expected ${name}, got ${error}`);
      }
      throw new Failure(`${label(it)}: expected ${name}, but nothing was thrown`);
    };
  },
};

/** Compiles the body of a test or a handler; its result is that of its `return`. */
export function compileRoutine(instructions: readonly Instruction[]): Step<unknown> {
  const body = compileBlock(instructions);
  return (context) => {
    try {
      body(context);
    } catch (signal) {
      if (signal instanceof Return) return signal.value;
      throw signal;
    }
  };
}

function compileBlock(instructions: readonly Instruction[]): Step {
  const steps = instructions.map(compileStatement);
  return (context) => steps.forEach((step) => step(context));
}

function compileStatement(instruction: Instruction): Step {
  const { name } = instruction;
  const step = Object.hasOwn(STATEMENTS, name) ? STATEMENTS[name](instruction) : compileMember(instruction);
  if (!name.startsWith("assert")) return step;
  return (context) => {
    context.tally.assertions++;
    step(context);
  };
}

function assignment(instruction: Instruction, value: Step<unknown>): Step {
  return (context) => context.assign(required(instruction, "var"), value(context));
}

/** Parts the statements from the content of a final `else` or `catch`. */
function splitLast(instructions: readonly Instruction[], name: string): (readonly Instruction[])[] {
  const last = instructions.at(-1);
  return last?.name === name ? [instructions.slice(0, -1), last.children] : [instructions, []];
}

function compileInitialValue(declaration: Instruction): Step<unknown> {
  const { attributes: { type, value }, children } = declaration;
  if (children.at(-1)?.name === "handleError") return compileErrorHandler(declaration);
  const stranger = children.find(({ name }) => name !== "member");
  if (stranger) throw new Failure(`unknown instruction ${stranger.name}`);
  return (context) => {
    if (value !== undefined) return context.evaluate(value);
    if (type === "List" || type === "Collection") return children.map(({ text }) => context.evaluate(text.trim()));
    if (type === "DOMErrorMonitor") return new ErrorMonitor();
    return type === "UserDataMonitor" ? new UserDataMonitor() : null;
  };
}

/** An object with variables of its own and a `handleError` method, whose argument is called `error`. */
function compileErrorHandler(declaration: Instruction): Step<unknown> {
  const [fields, statements] = splitLast(declaration.children, "handleError");
  const [declareFields, routine] = [compileBlock(fields), compileRoutine(statements)];
  return (outer) => {
    const context = new Context(outer.subject, outer);
    declareFields(context);
    return {
      handleError(error: unknown): unknown {
        context.declare("error", "DOMError", error);
        try {
          return routine(context);
        } catch (failure) {
          outer.handlerFailure ??= failure;
          throw failure;
        }
      },
    };
  };
}
