/** All that `objects/` knows of a schema: a builder for its form of values, and a writer. */
import type { ScanValidator, ValidatorHost } from "../core/_scan_validator.ts";
import type { ObjectsCode } from "../core/codes/objects.ts";
import type { XmlError, XmlMessages } from "../core/errors.ts";
import type { StartElementEvent } from "../core/events.ts";
import type { Schema } from "../core/schema.ts";
import type { Markup } from "../write/_markup.ts";
import type { Producer } from "../write/_markup_stream.ts";
import { badOption, type Form } from "./_form.ts";
import type { KeyPath } from "./_key_path.ts";
import type { StringifyOptions } from "./options.ts";

/** The key of the method by which a schema gives its binding. It is the same in every copy of the library. */
export const OBJECT_BINDING: unique symbol = /* @__PURE__ */ Symbol.for("xylem.schema.objects");

export interface BindingSchema extends Schema {
  [OBJECT_BINDING](): ObjectBinding;
}

export interface ObjectBinding {
  newBuilder(host: BindingHost, parse: ValidatorHost): BoundBuilder;
  /** The caller runs it, and ends `markup`. */
  newWriter(value: unknown, markup: Markup, options: StringifyOptions, host: WriterHost): Producer;
}

/** What a schema's writer borrows from `objects/`, so that a bundle that only validates does not carry it. */
export interface WriterHost extends Form {
  /** Whether a step may give a promise. */
  readonly canWait: boolean;
  readonly scalarText: (value: unknown) => string | undefined;
  error(code: ObjectsCode): XmlError;
  withKeyPath(error: XmlError, keys: KeyPath, messages: XmlMessages | undefined): XmlError;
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
  /** In the open element at this depth, the child with this key returns after another; or for `null`, text is among children. */
  orderLost(depth: number, child: string | null): void;
  keyClash(depth: number, key: string): XmlError;
}

export function bindingOf(schema: Schema, messages: XmlMessages | undefined): ObjectBinding {
  const binding = (schema as Partial<BindingSchema> | null)?.[OBJECT_BINDING]?.();
  if (!binding) throw badOption("schema", "a Schema from compileSchema", messages);
  return binding;
}
