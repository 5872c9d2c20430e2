import type { DialectOptions } from "../build/options.ts";
import { Indexed } from "./_indexed.ts";
import { DOMImplementation } from "./document.ts";

/** Implementations, with `length`, `item(i)`, `[i]` and iteration. */
export class DOMImplementationList extends Indexed<DOMImplementation> {}

/** A supplier of further implementations for a registry. */
export interface DOMImplementationSource {
  /** The implementations that have all of `features`. */
  getDOMImplementationList(features: string): Iterable<DOMImplementation>;
}

/**
 * Finds an implementation by a list of features, each with an optional version.
 *
 * @example
 * ```ts
 * import { DOMImplementationRegistry } from "@xylem/xml";
 * import { assert, assertEquals } from "@std/assert";
 *
 * assert(DOMImplementationRegistry.getDOMImplementation("XML 3.0 Traversal"));
 * assertEquals(DOMImplementationRegistry.getDOMImplementation("HTML"), null);
 * ```
 */
export class DOMImplementationRegistry {
  readonly #own: DOMImplementation;
  readonly #sources: DOMImplementationSource[] = [];

  /** Makes a registry that holds this library's implementation, in the given dialect. */
  constructor(options?: DialectOptions) {
    this.#own = new DOMImplementation(options);
  }

  /** The same as the constructor. */
  static newInstance(options?: DialectOptions): DOMImplementationRegistry {
    return new DOMImplementationRegistry(options);
  }

  /** Asks a new registry. */
  static getDOMImplementation(features?: string | null): DOMImplementation | null {
    return new DOMImplementationRegistry().getDOMImplementation(features);
  }

  /** Asks a new registry. */
  static getDOMImplementationList(features?: string | null): DOMImplementationList {
    return new DOMImplementationRegistry().getDOMImplementationList(features);
  }

  /** Adds a source, which is asked after those before it. */
  addSource(source: DOMImplementationSource): void {
    this.#sources.push(source);
  }

  /** The first implementation that has all of `features`, or `null`. */
  getDOMImplementation(features?: string | null): DOMImplementation | null {
    return this.getDOMImplementationList(features).item(0);
  }

  /** Every implementation that has all of `features`. */
  getDOMImplementationList(features?: string | null): DOMImplementationList {
    const wanted = [...(features ??= "").matchAll(/(\S+)(?:\s+(\d\S*))?/g)];
    const own = wanted.every(([, name, version]) => this.#own.hasFeature(name, version)) ? [this.#own] : [];
    const others = this.#sources.flatMap((source) => [...source.getDOMImplementationList(features)]);
    return new DOMImplementationList([...own, ...others]);
  }
}
