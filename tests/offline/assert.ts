/** The part of `@std/assert` that the tests use, over `node:assert`, for machines that cannot reach JSR. */
import node from "node:assert/strict";

type ErrorClass<E extends Error> = abstract new (...args: never[]) => E;

export function assert(value: unknown, message?: string): asserts value {
  node.ok(value, message ?? "Expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  explained(message, () => node.deepEqual(actual, expected));
}

export function assertStrictEquals<T>(actual: unknown, expected: T, message?: string): asserts actual is T {
  explained(message, () => node.equal(actual, expected));
}

export function assertMatch(actual: string, expected: RegExp, message?: string): void {
  explained(message, () => node.match(actual, expected));
}

export function assertStringIncludes(actual: string, expected: string, message?: string): void {
  explained(message, () => node.ok(actual.includes(expected), `Expected "${actual}" to contain "${expected}"`));
}

export function assertThrows<E extends Error>(run: () => unknown, type?: ErrorClass<E>, includes?: string): E {
  try {
    run();
  } catch (error) {
    return checked(error, type, includes);
  }
  node.fail("Expected the function to throw");
}

export function assertRejects<E extends Error>(
  run: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  includes?: string,
): Promise<E> {
  return Promise.resolve(run()).then(
    () => node.fail("Expected the function to reject"),
    (error) => checked(error, type, includes),
  );
}

function checked<E extends Error>(error: unknown, type?: ErrorClass<E>, includes?: string): E {
  if (type && !(error instanceof type)) throw new Error(`Expected a ${type.name}, got ${error}`, { cause: error });
  if (includes) assertStringIncludes((error as E).message, includes);
  return error as E;
}

/** `node:assert` shows either a message or the difference; `@std/assert` shows both. */
function explained(message: string | undefined, check: () => void): void {
  try {
    check();
  } catch (error) {
    throw message ? new Error(`${message}\n${(error as Error).message}`) : error;
  }
}
