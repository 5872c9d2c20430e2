/** Chooses the builder for the options. */
import type { XmlErrorOptions } from "../core/errors.ts";
import type { Builder, BuilderHost } from "./_builder.ts";
import type { Form } from "./_form.ts";
import { ObjectBuilder } from "./_object_builder.ts";
import { Problems } from "./_problems.ts";
import { TreeBuilder } from "./_tree_builder.ts";
import type { ObjectOptions } from "./options.ts";

/** Keeps the builders' shapes, and so their optimized code, across full collections: see the scanner's `_specimens.ts`. */
const specimens: Builder[] = [];

export function newBuilder(form: Form, options: ObjectOptions, host: BuilderHost): Builder {
  specimens[+form.tree] ??= builderOf(form, {}, new Problems({}, false, noPlace));
  return builderOf(form, options, host);
}

function noPlace(): XmlErrorOptions {
  return {};
}

function builderOf(form: Form, options: ObjectOptions, host: BuilderHost): Builder {
  return form.tree ? new TreeBuilder(options, host) : new ObjectBuilder(form, options, host);
}
