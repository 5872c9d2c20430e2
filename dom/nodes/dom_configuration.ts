import { fail } from "../tree/_errors.ts";
import { Indexed } from "./_indexed.ts";

/** Strings, with `length`, `item(i)`, `[i]` and iteration. */
export class DOMStringList extends Indexed<string> {
  /** Whether `text` is in the list. */
  contains(text: string): boolean {
    return [...this].includes(text);
  }
}

const DEFAULTS: Readonly<Record<string, boolean | null>> = {
  "canonical-form": false,
  "cdata-sections": true,
  "check-character-normalization": false,
  "comments": true,
  "datatype-normalization": false,
  "element-content-whitespace": true,
  "entities": true,
  "error-handler": null,
  "infoset": false,
  "namespace-declarations": true,
  "namespaces": true,
  "normalize-characters": false,
  "split-cdata-sections": true,
  "validate": false,
  "validate-if-schema": false,
  "well-formed": true,
};

/** The parameters that cannot be turned on. */
const UNSUPPORTED = ["canonical-form", "datatype-normalization"];

/** What `infoset` stands for. */
const INFOSET: Readonly<Record<string, boolean>> = {
  "cdata-sections": false,
  "comments": true,
  "element-content-whitespace": true,
  "entities": false,
  "namespace-declarations": true,
  "namespaces": true,
  "validate-if-schema": false,
  "well-formed": true,
};

/**
 * The parameters of `normalizeDocument`. Their names ignore letter case.
 *
 * @example
 * ```ts
 * import { parseDocumentSync, serialize } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const document = parseDocumentSync("<a>one<!-- and -->two</a>");
 * document.domConfig.setParameter("comments", false);
 * document.normalizeDocument();
 * assertEquals(serialize(document), "<a>onetwo</a>");
 * ```
 */
export class DOMConfiguration {
  readonly #values: Record<string, unknown> = { ...DEFAULTS };

  /** The names of all parameters. */
  get parameterNames(): DOMStringList {
    return new DOMStringList(Object.keys(DEFAULTS));
  }

  /** A parameter's value. */
  getParameter(name: string): unknown {
    const key = keyOf(name);
    if (key !== "infoset") return this.#values[key];
    return Object.entries(INFOSET).every(([each, value]) => this.#values[each] === value);
  }

  /** Sets a parameter, or with `null` resets it. */
  setParameter(name: string, value: unknown): void {
    const key = keyOf(name);
    value ??= DEFAULTS[key];
    if (!fits(key, value)) fail("TypeMismatch", `The parameter ${key} cannot be of type ${typeof value}`);
    if (!this.canSetParameter(key, value)) fail("NotSupported", `The parameter ${key} cannot be turned on`);
    this.#values[key] = value;
    if (!value) return;
    if (key === "infoset") Object.assign(this.#values, INFOSET);
    if (key === "validate") this.#values["validate-if-schema"] = false;
    if (key === "validate-if-schema") this.#values.validate = false;
  }

  /** Whether `setParameter` would take this. */
  canSetParameter(name: string, value: unknown): boolean {
    const key = name.toLowerCase();
    if (!Object.hasOwn(DEFAULTS, key)) return false;
    return fits(key, value ??= DEFAULTS[key]) && !(value && UNSUPPORTED.includes(key));
  }
}

function keyOf(name: string): string {
  const key = name.toLowerCase();
  return Object.hasOwn(DEFAULTS, key) ? key : fail("NotFound", `There is no parameter ${name}`);
}

function fits(key: string, value: unknown): boolean {
  if (key !== "error-handler") return typeof value === "boolean";
  return value === null || typeof value === "function" || "handleError" in Object(value);
}
