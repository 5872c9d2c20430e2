/** Datatypes 4.3.6: normalizing white space. Most texts are normal already, and come back as they are. */
import type { WhiteSpace } from "./_simple_type.ts";

export function normalize(text: string, whiteSpace: WhiteSpace): string {
  if (whiteSpace === "preserve") return text;
  const collapses = whiteSpace === "collapse";
  for (let i = 0, last = text.length - 1; i <= last; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x20) continue;
    if (code < 0x20 || (collapses && (i === 0 || i === last || text.charCodeAt(i + 1) === 0x20))) {
      return collapses ? text.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "") : text.replace(/[\t\n\r]/g, " ");
    }
  }
  return text;
}

/** The first item of a collapsed list for which `test` fails. It makes no array, since lists can be long. */
export function findFailingItem(list: string, test: (item: string) => boolean): string | undefined {
  for (let start = 0; start < list.length;) {
    const space = list.indexOf(" ", start);
    const end = space < 0 ? list.length : space;
    const item = list.slice(start, end);
    if (!test(item)) return item;
    start = end + 1;
  }
}

/** The items of a collapsed list. */
export function itemsOf(list: string): string[] {
  return list === "" ? [] : list.split(" ");
}
