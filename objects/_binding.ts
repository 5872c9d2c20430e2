/** All that `objects/` knows of a schema: how to build values of its form, and how to take them apart. */
import type { ValidatorHost } from "../core/_scan_validator.ts";
import type { XmlMessages } from "../core/errors.ts";
import type { Schema } from "../core/schema.ts";
import { badOption } from "./_form.ts";
import type { FormReader, FormReaderHost } from "./bound/_forms.ts";
import type { SplitterHost, ValueSplitter } from "./bound/_parts.ts";

/** The key of the method by which a schema gives its binding. It is the same in every copy of the library. */
export const OBJECT_BINDING: unique symbol = /* @__PURE__ */ Symbol.for("xylem.schema.objects");

export interface BindingSchema extends Schema {
  [OBJECT_BINDING](): ObjectBinding;
}

export interface ObjectBinding {
  /** The schema's own prefixes, by namespace. */
  readonly prefixes: ReadonlyMap<string, string>;
  newReader(host: FormReaderHost, parse: ValidatorHost): FormReader;
  newSplitter(host: SplitterHost): ValueSplitter;
}

export function bindingOf(schema: Schema, messages: XmlMessages | undefined): ObjectBinding {
  const binding = (schema as Partial<BindingSchema> | null)?.[OBJECT_BINDING]?.();
  if (!binding) throw badOption("schema", "a Schema from compileSchema", messages);
  return binding;
}
