/**
 * The part of `@std/assert` that the tests use, for machines that cannot reach JSR. Whatever passes here passes there too.
 * The reverse does not hold: `assertEquals` here also tells 0 from -0, and an object with no prototype from a plain one.
 */
import node from "node:assert/strict";
import { firstDifference } from "./_equal.ts";

type ErrorClass<E extends Error> = abstract new (...args: never[]) => E;

export function fail(message = "Failed"): never {
  node.fail(message);
}

export function assert(value: unknown, message?: string): asserts value {
  if (!value) fail(message ?? "Expected a truthy value");
}

export function assertFalse(value: unknown, message?: string): void {
  if (value) fail(message ?? "Expected a falsy value");
}

export function assertExists<T>(value: T, message?: string): asserts value is NonNullable<T> {
  check(value !== null && value !== undefined, `Expected a value, got ${value}`, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  explained(message, () => node.deepEqual(actual, expected));
  const path = firstDifference(actual, expected);
  check(path === undefined, `The values differ at ${path}`, message);
}

export function assertNotEquals<T>(actual: T, expected: T, message?: string): void {
  check(firstDifference(actual, expected) !== undefined, "Expected the values to differ", message);
}

export function assertStrictEquals<T>(actual: unknown, expected: T, message?: string): asserts actual is T {
  explained(message, () => node.equal(actual, expected));
}

export function assertNotStrictEquals<T>(actual: T, expected: T, message?: string): void {
  explained(message, () => node.notEqual(actual, expected));
}

export function assertInstanceOf<T>(
  actual: unknown,
  type: abstract new (...args: never[]) => T,
  message?: string,
): asserts actual is T {
  check(actual instanceof type, `Expected an instance of ${type.name}`, message);
}

export function assertLess<T>(actual: T, bound: T, message?: string): void {
  check(actual < bound, `Expected ${actual} < ${bound}`, message);
}

export function assertLessOrEqual<T>(actual: T, bound: T, message?: string): void {
  check(actual <= bound, `Expected ${actual} <= ${bound}`, message);
}

export function assertGreater<T>(actual: T, bound: T, message?: string): void {
  check(actual > bound, `Expected ${actual} > ${bound}`, message);
}

export function assertGreaterOrEqual<T>(actual: T, bound: T, message?: string): void {
  check(actual >= bound, `Expected ${actual} >= ${bound}`, message);
}

export function assertMatch(actual: string, expected: RegExp, message?: string): void {
  explained(message, () => node.match(actual, expected));
}

export function assertStringIncludes(actual: string, expected: string, message?: string): void {
  if (!actual.includes(expected)) check(false, `Expected "${actual}" to contain "${expected}"`, message);
}

export function assertThrows<E extends Error>(
  run: () => unknown,
  type?: ErrorClass<E> | string,
  includes?: string,
  message?: string,
): E {
  try {
    run();
  } catch (error) {
    return checked(error, type, includes, message);
  }
  fail(explain("Expected the function to throw", typeof type === "string" ? type : message));
}

/** A function that throws at once, or gives no promise, fails. */
export async function assertRejects<E extends Error>(
  run: () => PromiseLike<unknown>,
  type?: ErrorClass<E> | string,
  includes?: string,
  message?: string,
): Promise<E> {
  return await Promise.resolve(run()).then(
    () => fail(explain("Expected the function to reject", typeof type === "string" ? type : message)),
    (error) => checked(error, type, includes, message),
  );
}

/** A string in place of the class is only a message for a failure. */
function checked<E extends Error>(
  error: unknown,
  type?: ErrorClass<E> | string,
  includes?: string,
  message?: string,
): E {
  if (typeof type === "string") return error as E;
  if (type && !(error instanceof Error && error instanceof type)) {
    throw new Error(explain(`Expected a ${type.name}, got ${error}`, message), { cause: error });
  }
  if (includes) assertStringIncludes((error as E).message, includes, message);
  return error as E;
}

function explain(problem: string, message: string | undefined): string {
  return message ? `${message}\n${problem}` : problem;
}

function check(holds: boolean, problem: string, message: string | undefined): void {
  if (!holds) fail(explain(problem, message));
}

/** `node:assert` shows either a message or the difference; `@std/assert` shows both. */
function explained(message: string | undefined, run: () => void): void {
  try {
    run();
  } catch (error) {
    throw message ? new Error(explain((error as Error).message, message)) : error;
  }
}
