/** Passing over what a consumer has no interest in. Skipped tokens are checked like any other, but make no event. */
import { NEEDS_CONTENT, NEEDS_LINE, NEEDS_TAG, ONLY_IN_SCOPE, OPENS_SCOPE } from "../_hooks.ts";
import type { Scanner } from "../_scanner.ts";
import { NO_ATTRIBUTES, StartElement } from "./_element_event.ts";
import type { InternedName } from "./_names.ts";
import type { OpenElement } from "./_open_element.ts";

const INHERITED = NEEDS_CONTENT | OPENS_SCOPE;
const SCOPE = OPENS_SCOPE;
const SCOPED = ONLY_IN_SCOPE;

/** The flags of an element that has to be reported. */
export const REPORTED = NEEDS_TAG | NEEDS_CONTENT | NEEDS_LINE;

/** What the consumer needs of a child of `parent`. Only for a scan that has an `interest`. */
export function needsOf(s: Scanner, name: InternedName, parent: OpenElement): number {
  if (name.askedBy !== s.id) {
    name.askedBy = s.id;
    name.needs = s.settings.interest!(name);
  }
  const inherited = parent.needs & INHERITED;
  return inherited | ((name.needs & SCOPED) !== 0 && (inherited & SCOPE) === 0 ? name.needs & SCOPE : name.needs);
}

/** Takes back what `MAY_NEED_CONTENT` gave the open elements. It answers `false` inside a text or an entity. */
export function narrow(s: Scanner): boolean {
  if (s.run.active || s.input.reference) return false;
  let each = s.open;
  while (each.parent !== null) each = each.parent;
  // A validator keeps the need for content at the top, from where all inherit it.
  for (; each !== s.open; each = each.inner!) each.inner!.needs = needsOf(s, each.inner!.name, each);
  return true;
}

/** Reports the start of `open` and of its ancestors, as far as they are hidden, because something in them is needed. */
export function reveal(s: Scanner, open: OpenElement): void {
  let each = open;
  while (each.hidden) each = each.parent!;
  while (each !== open) {
    each = each.inner!;
    each.hidden = false;
    s.add(new StartElement(each.name, each.uri, NO_ATTRIBUTES, false, each.depth));
  }
}

/** Gives the event of the innermost open element its line and column. */
export function addLine({ open, input }: Scanner, event: { line?: number; column?: number }): void {
  // This counts the lines that the window would count anyway when it moves on.
  if (!input.internal) open.keepPlaces(input);
  const { line, column } = input.internal ? open.place(input) : open;
  event.line = line;
  event.column = column;
}
