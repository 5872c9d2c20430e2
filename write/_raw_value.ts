/** Attribute values that keep a reference to a skipped entity, and are written as they were read. */
import { isChar, isName } from "../core/_chars.ts";
import type { Doctype } from "./_doctype.ts";
import type { Escaper } from "./_escape.ts";

/** The character that one of the five predefined entities stands for. */
export function predefined(name: string): string | undefined {
  return `<>&"'`[["lt", "gt", "amp", "quot", "apos"].indexOf(name)];
}

/** A value as it was written, with what `lenient` let pass mended: a bare `&`, a reference to a forbidden character. */
export function mended(literal: string, xml11: boolean): string {
  return literal.replace(/&(?:#(\d+|x[\da-fA-F]+);|([^&;]+);)?/g, (found, number?: string, name = "") => {
    if (number) return isChar(Number("0" + number), xml11) ? found : "&#65533;";
    return isName(name) ? found : "&amp;" + found.slice(1);
  });
}

/**
 * `raw`, ready for double quotes; `null` unless it is well-formed and spells `value`. A copy such as
 * `{ ...attribute, value }` still carries the old `raw`, which must not win. `check` sees each entity's name.
 */
export function rawValue(
  raw: string,
  value: string,
  escaper: Escaper,
  doctype: Doctype | undefined,
  check: (name: string) => void,
): string | null {
  raw = mended(raw, escaper.xml11);
  // The known stretches of the value. Between two of them stands the text of an entity that is not known here.
  const stretches = [""];
  const names: string[] = [];
  let kept = false;
  for (const [index, part] of raw.split(/&([^;]+);/).entries()) {
    let text: string | undefined = part;
    if (index % 2 === 0) {
      if (part.includes("<")) return null;
    } else if (part[0] === "#") text = String.fromCodePoint(Number("0" + part.slice(1)));
    else if (!(text = predefined(part))) {
      names.push(part);
      if (value.includes(`&${part};`)) [kept, text] = [true, `&${part};`];
      else text = doctype?.plainText(part);
    }
    if (text === undefined) stretches.push("");
    else stretches[stretches.length - 1] += squeeze(text);
  }
  if (!kept && !/&[^&;\s]+;/.test(value) || !spells(stretches, squeeze(value))) return null;
  for (const name of names) check(escaper.name(name));
  return escaper.markup(raw.replace(/\r\n?/g, " ")).replaceAll('"', "&quot;");
}

/** How white space is normalized depends on the attribute's type, so it is left out of the comparison. */
function squeeze(text: string): string {
  return text.replace(/\s+/g, "");
}

function spells(stretches: string[], value: string): boolean {
  if (stretches.length === 1) return stretches[0] === value;
  let at = 0;
  for (const stretch of stretches) {
    at = value.indexOf(stretch, at);
    if (at < 0) return false;
    at += stretch.length;
  }
  return value.startsWith(stretches[0]) && value.endsWith(stretches.at(-1)!);
}
