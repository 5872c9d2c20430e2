/**
 * Equality as `@std/assert` has it. Unlike `node:assert`, it also looks at the getters, inherited keys and hidden own keys of
 * class instances, such as the `stack` of an error.
 */

const BASES: readonly unknown[] = [null, Object.prototype, Array.prototype];

/** The path of the first difference that is found between two values. */
export function firstDifference(actual: unknown, expected: unknown): string | undefined {
  const compared = new Map<object, object>();
  const pending: [unknown, unknown, string][] = [[actual, expected, "value"]];
  for (let next; (next = pending.pop());) {
    const [a, b, path] = next;
    if (a === b || Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b) || prototypeOf(a) !== prototypeOf(b)) return path;
    if (compared.get(a) === b) continue;
    compared.set(a, b);
    const [left, right] = [partsOf(a), partsOf(b)];
    if (left.size !== right.size) return path;
    for (const [key, part] of left) {
      if (!right.has(key)) return path;
      const other = right.get(key);
      if (part !== other) pending.push([part, other, `${path}.${String(key)}`]);
    }
  }
}

function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}

function prototypeOf(value: object): unknown {
  return Object.getPrototypeOf(value) ?? Object.prototype;
}

/** All by which an object is compared. */
function partsOf(value: Record<PropertyKey, unknown>): Map<unknown, unknown> {
  if (value instanceof WeakMap || value instanceof WeakSet) throw new TypeError("Weak collections cannot be compared");
  if (value instanceof WeakRef) return new Map([["target", value.deref()]]);
  if (value instanceof Date) return new Map([["time", value.getTime()]]);
  if ([RegExp, URL, URLSearchParams].some((type) => value.constructor === type)) return new Map([["text", `${value}`]]);
  if (value instanceof ArrayBuffer) return partsOf(new Uint8Array(value) as never);
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) {
    return new Map([["items", Array.prototype.join.call(value)]]);
  }
  if (value instanceof Map || value instanceof Set) {
    // Members that are objects are paired by their order, which is stricter than the real comparison.
    const entries: [unknown, unknown][] = [...value.entries()];
    return new Map<unknown, unknown>(
      entries.map(([key, item], i) => isObject(key) ? [i, [key, item]] : [`${typeof key} ${String(key)}`, item]),
    );
  }
  // Of plain objects and arrays, only the enumerable keys count.
  const keys = Reflect.ownKeys(BASES.includes(Object.getPrototypeOf(value)) ? { ...value } : value);
  for (let base = Object.getPrototypeOf(value); !BASES.includes(base); base = Object.getPrototypeOf(base)) {
    keys.push(...Reflect.ownKeys(base));
  }
  return new Map(keys.map((key) => [key, value[key]]));
}
