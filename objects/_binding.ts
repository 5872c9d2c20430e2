/** All that `objects/` knows of a schema: how to build values of its form, and how to take them apart. */
import type { ScanValidator, ValidatorHost } from "../core/_scan_validator.ts";
import type { XmlError, XmlMessages } from "../core/errors.ts";
import type { StartElementEvent } from "../core/events.ts";
import type { Schema } from "../core/schema.ts";
import { badOption } from "./_form.ts";
import type { SplitterHost, ValueSplitter } from "./bound/_parts.ts";

/** The key of the method by which a schema gives its binding. It is the same in every copy of the library. */
export const OBJECT_BINDING: unique symbol = /* @__PURE__ */ Symbol.for("xylem.schema.objects");

export interface BindingSchema extends Schema {
  [OBJECT_BINDING](): ObjectBinding;
}

export interface ObjectBinding {
  /** The schema's own prefixes, by namespace. */
  readonly prefixes: ReadonlyMap<string, string>;
  newBuilder(host: BindingHost, parse: ValidatorHost): BoundBuilder;
  newSplitter(host: SplitterHost): ValueSplitter;
}

/** Serves one parse. It is called for the root, or for each match, and for all inside that. Matches may nest. */
export interface BoundBuilder {
  /** It must see every event of the parse, each just before the call below. */
  readonly validator: ScanValidator;
  /** The key of the root, once that has ended. */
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
  readonly numbers: boolean;
  readonly textKey: string;
  readonly prefixes: Readonly<Record<string, string>>;
  scalarText(value: unknown): string | undefined;
  attributeKey(name: string): string;
  /** In the open element at `depth`, this child returns after another; or for `null`, text is among children. */
  orderLost(depth: number, child: string | null): void;
  keyClash(depth: number, key: string): XmlError;
}

export function bindingOf(schema: Schema, messages: XmlMessages | undefined): ObjectBinding {
  const binding = (schema as Partial<BindingSchema> | null)?.[OBJECT_BINDING]?.();
  if (!binding) throw badOption("schema", "a Schema from compileSchema", messages);
  return binding;
}
