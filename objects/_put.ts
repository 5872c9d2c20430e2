export type Fields = Record<string, unknown>;

/** Sets an own property, even one named `__proto__`. */
export function put(object: Fields, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}
