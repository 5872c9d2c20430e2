/** The object that `compileSchema` gives: the components, with the methods by which other parts use them. */
import { NEW_VALIDATOR, type ValidatingSchema } from "../core/schema.ts";
import type { SchemaComponents } from "./_components.ts";
import { SchemaValidator } from "./validate/_validator.ts";

export function schemaOf(components: SchemaComponents): SchemaComponents & ValidatingSchema {
  const schema: SchemaComponents & ValidatingSchema = {
    ...components,
    [NEW_VALIDATOR]: (host) => new SchemaValidator(schema, host),
  };
  return Object.freeze(schema);
}
