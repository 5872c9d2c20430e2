/** Colour, for a terminal only. */
import { environment } from "./_environment.ts";

const STYLES = { place: "1", error: "1;31", warning: "1;33", hint: "36", good: "32", key: "1;34", string: "32" };

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export const plain: Paint = (_, text) => text;

export function paintFor({ isTTY }: { isTTY?: boolean }): Paint {
  if (!isTTY || environment("NO_COLOR") !== "" || environment("TERM") === "dumb") return plain;
  return (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}
