/** Shapes, checked and compiled. */
import { compilePath, isRecord } from "./_compiler.ts";
import type { Path } from "./_step.ts";
import type { SelectOptions } from "./options.ts";
import type { Shape } from "./shape.ts";
import { selectError } from "./_messages.ts";

export type Fields = Record<string, unknown>;

export interface Field {
  readonly name: string;
  readonly path: Path;
  readonly list: boolean;
  /** `null` for text. */
  readonly layout: Layout | null;
}

export interface Layout {
  readonly fields: readonly Field[];
  /** A record to copy. As it has each field already, assigning to one named `__proto__` sets no prototype. */
  readonly blank: Fields;
}

/** `outer` holds the shapes that contain this one. */
export function compileShape(shape: Shape, options: SelectOptions, outer: readonly unknown[] = []): Layout {
  const { messages } = options;
  if (!isRecord(shape)) {
    throw selectError("invalid-path-argument", { name: "shape", expected: "an object of paths" }, { messages });
  }
  const chain = [...outer, shape];
  const fields = Object.entries(shape).map(([name, value]): Field => {
    const list = Array.isArray(value);
    const [path, ...rest] = list ? value : [value];
    const nested = rest.length === 1 && isRecord(rest[0]) && !chain.includes(rest[0]);
    if (typeof path !== "string" || (rest.length > 0 && !nested)) {
      throw selectError("invalid-shape", { name }, { messages });
    }
    return {
      name,
      path: compilePath(path, nested ? "record" : "text", options),
      list,
      layout: nested ? compileShape(rest[0], options, chain) : null,
    };
  });
  return { fields, blank: Object.fromEntries(fields.map(({ name }) => [name, undefined])) };
}
