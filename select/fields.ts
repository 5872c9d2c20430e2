import type { Conversion, Converted, Shape, SingleField } from "./shape.ts";

/**
 * A field for the first node that `path` finds: its text, or what `as` makes of it. A record without such a node is
 * a `validity` error.
 *
 * @example
 * ```ts
 * import { asNumber, extract, required } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = { key: required("Key"), size: required("Size", asNumber) };
 * const file = await extract("<Contents><Key>007</Key><Size>12</Size></Contents>", "Contents", shape).first();
 * assertEquals(file, { key: "007", size: 12 });
 * ```
 */
export function required<As extends Shape | Conversion>(path: string, as: As): SingleField<Converted<As>>;
/** A field for the text of the first node that `path` finds, which must be there. */
export function required(path: string): SingleField<string>;
export function required(path: string, as?: Shape | Conversion): SingleField<unknown> {
  return { "~field": { path, required: true, as } };
}

/**
 * A field for the first node that `path` finds: its text, or what `as` makes of it. Without such a node it is
 * `undefined`.
 *
 * @example
 * ```ts
 * import { asDate, extract, optional } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const shape = { changed: optional("lastmod", asDate), image: optional("image", { url: "loc" }) };
 * const page = await extract("<url><lastmod>2024-05-01</lastmod></url>", "url", shape).first();
 * assertEquals(page, { changed: new Date("2024-05-01T00:00:00Z"), image: undefined });
 * ```
 */
export function optional<As extends Shape | Conversion>(path: string, as: As): SingleField<Converted<As> | undefined>;
/** A field for the text of the first node that `path` finds, if there is one. */
export function optional(path: string): SingleField<string | undefined>;
export function optional(path: string, as?: Shape | Conversion): SingleField<unknown> {
  return { "~field": { path, required: false, as } };
}
