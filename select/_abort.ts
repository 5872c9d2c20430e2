export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Waits for a promise of the user's, which may never settle, but fails as soon as `signal` aborts. */
export function unlessAborted<T>(promise: PromiseLike<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return Promise.resolve(promise);
  let abort: () => void;
  return new Promise<T>((resolve, reject) => {
    promise.then(resolve, reject);
    signal.addEventListener("abort", abort = () => reject(signal.reason));
    signal.throwIfAborted();
  }).finally(() => signal.removeEventListener("abort", abort));
}
