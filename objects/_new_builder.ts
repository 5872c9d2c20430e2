/** Chooses the builder for the options. */
import type { XmlEvent } from "../core/events.ts";
import { plainText } from "../select/_text.ts";
import type { BoundBuilder } from "./_binding.ts";
import type { Builder, BuilderHost } from "./_builder.ts";
import type { Form } from "./_form.ts";
import { ObjectBuilder } from "./_object_builder.ts";
import { TreeBuilder } from "./_tree_builder.ts";
import type { ObjectOptions } from "./options.ts";

export function newBuilder(form: Form, options: ObjectOptions, host: BuilderHost): Builder {
  return form.tree ? new TreeBuilder(options, host) : new ObjectBuilder(form, options, host);
}

/** A builder as it is driven by events. */
export type EventBuilder = Pick<Builder, "add" | "endElement" | "key" | "value">;

/** Drives a schema's builder. */
export function adaptBuilder(bound: BoundBuilder): EventBuilder {
  return {
    key: "",
    value: null,
    add(event: XmlEvent): void {
      if (event.type === "startElement") bound.start(event);
      else if (event.type === "text" || event.type === "skippedEntity") bound.text(plainText(event));
    },
    endElement(): void {
      this.value = bound.end();
      this.key = bound.key;
    },
  };
}
