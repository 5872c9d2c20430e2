/** All that `objects/` knows of a schema: a builder for its form of values, and a writer. */
import type { XmlError, XmlMessages } from "../core/errors.ts";
import type { StartElementEvent } from "../core/events.ts";
import type { Schema } from "../core/schema.ts";
import type { Markup } from "../write/_markup.ts";
import type { Producer } from "../write/_markup_stream.ts";
import { badOption } from "./_form.ts";
import type { ObjectOptions, StringifyOptions } from "./options.ts";

/** The key of the method by which a schema gives its binding. It is the same in every copy of the library. */
export const OBJECT_BINDING: unique symbol = /* @__PURE__ */ Symbol.for("xylem.schema.objects");

export interface BindingSchema extends Schema {
  [OBJECT_BINDING](): ObjectBinding;
}

export interface ObjectBinding {
  newBuilder(options: ObjectOptions, host: BindingHost): BoundBuilder;
  /** The caller runs it, and ends `markup`. Only if it `canWait` may a step give a promise. */
  newWriter(value: unknown, markup: Markup, options: StringifyOptions, canWait: boolean): Producer;
}

/** Serves one parse. It is called for the root, or for each match, and for all inside that. Matches may nest. */
export interface BoundBuilder {
  /** The option `schema` of the parse. Its validator runs up to a batch ahead of the calls below. */
  readonly schema: Schema;
  /** The key of the element that ended last. */
  readonly key: string;
  start(event: StartElementEvent): void;
  /** A piece of text. A skipped entity comes as its reference. */
  text(value: string): void;
  /** Gives the value of the element that ends. */
  end(): unknown;
}

export interface BindingHost {
  /** Whether the strings in values have to be detached from the input. */
  readonly detach: boolean;
  /** In this open element, the child with this key returns after another; or for `null`, text is among children. */
  orderLost(element: StartElementEvent, child: string | null): void;
  /** Throws the error, or gives it to `onInvalid` and leaves the open matches out. */
  invalid(error: XmlError): void;
}

export function bindingOf(schema: Schema, messages: XmlMessages | undefined): ObjectBinding {
  const binding = (schema as Partial<BindingSchema> | null)?.[OBJECT_BINDING]?.();
  if (!binding) throw badOption("schema", "a Schema from compileSchema", messages);
  return binding;
}
