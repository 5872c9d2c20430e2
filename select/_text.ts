import { detach } from "../core/_strings.ts";
import type { XmlEvent } from "../core/events.ts";

/** Collects the text content of elements, which may lie inside each other. Outside them it keeps nothing. */
export class TextCollector {
  readonly #parts: string[] = [];
  readonly #starts: number[] = [];

  open(): void {
    this.#starts.push(this.#parts.length);
  }

  add(event: XmlEvent): void {
    if (this.#starts.length === 0) return;
    if (event.type === "text") this.#parts.push(event.value);
    else if (event.type === "skippedEntity") this.#parts.push(`&${event.name};`);
  }

  /** The text since the matching `open`, in a string that keeps no input chunk alive. */
  close(): string {
    const parts = this.#parts;
    const start = this.#starts.pop()!;
    const text = detach(parts.length === start + 1 ? parts.pop()! : parts.splice(start).join(""));
    if (this.#starts.length > 0) parts.push(text);
    return text;
  }
}
