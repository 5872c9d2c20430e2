/** The warning and the errors of one parse. */
import type { XmlError, XmlErrorOptions } from "../core/errors.ts";
import type { BuilderHost } from "./_builder.ts";
import { objectsError } from "./_messages.ts";
import type { ObjectOptions } from "./options.ts";

export class Problems implements BuilderHost {
  declare readonly detach: boolean;
  readonly #options: ObjectOptions;
  readonly #place: (depth: number) => XmlErrorOptions;
  #warns: boolean;

  /** `place` gives that of the start tag at a builder's depth. */
  constructor(options: ObjectOptions, detach: boolean, place: (depth: number) => XmlErrorOptions) {
    this.detach = detach;
    this.#options = options;
    this.#place = place;
    this.#warns = !!options.onWarning;
  }

  orderLost(depth: number, name: string, child: string | null): void {
    if (!this.#warns) return;
    this.#warns = false;
    const { onWarning, messages } = this.#options;
    const where = { ...this.#place(depth), messages };
    onWarning!(
      child === null
        ? objectsError("order-of-text", { name }, where)
        : objectsError("order-of-children", { name, child }, where),
    );
  }

  keyClash(depth: number, name: string, key: string): XmlError {
    return objectsError("key-clash", { name, key }, { ...this.#place(depth), messages: this.#options.messages });
  }
}
