/** Writes JSON as `JSON.stringify` does, but in colour, at any depth, and with no number lost. */
import { type Paint, plain } from "./_colour.ts";

interface Open {
  /** `null` for an array. */
  readonly keys: readonly string[] | null;
  readonly values: readonly unknown[];
  next: number;
}

/** `indent` is the white space for one level; with none, the result is one line. `finite` rules out infinities and NaN. */
export function toJson(value: unknown, indent: string, paint: Paint, finite = true): string {
  if (paint === plain && indent.length <= 10) {
    try {
      return JSON.stringify(value, finite ? undefined : (_, item) => spelled(item), indent);
    } catch { /* The value is too deep for it. */ }
  }
  const open: Open[] = [];
  const lineStart = (): string => indent && "\n" + indent.repeat(open.length);
  let text = "";
  for (;;) {
    if (typeof value === "object" && value !== null) {
      const entries = Array.isArray(value) ? null : Object.entries(value).filter(([, item]) => item !== undefined);
      const keys = entries?.map(([key]) => key) ?? null;
      open.push({ keys, values: entries?.map(([, item]) => item) ?? value as unknown[], next: 0 });
      text += keys ? "{" : "[";
    } else text += typeof value === "string" ? paint("string", JSON.stringify(value)) : JSON.stringify(spelled(value));

    let top;
    while ((top = open.at(-1)) && top.next === top.values.length) {
      open.pop();
      text += (top.next > 0 ? lineStart() : "") + (top.keys ? "}" : "]");
    }
    if (!top) return text;
    text += (top.next > 0 ? "," : "") + lineStart();
    if (top.keys) text += paint("key", JSON.stringify(top.keys[top.next])) + (indent ? ": " : ":");
    value = top.values[top.next++];
  }
}

/** JSON would make `null` of these, so they stay as XML Schema spells them. */
function spelled(value: unknown): unknown {
  if (typeof value !== "number" || Number.isFinite(value)) return value;
  return Number.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
}
