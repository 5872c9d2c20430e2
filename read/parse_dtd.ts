import type { Dtd } from "../core/dtd.ts";
import type { EndDoctypeEvent } from "../core/dtd_events.ts";
import type { XmlError } from "../core/errors.ts";
import type { XmlEvent } from "../core/events.ts";
import type { XmlSource } from "../core/source.ts";
import { Grammar } from "../dtd/model/_grammar.ts";
import { scanLoneDtd } from "../scanner/grammar/_document.ts";
import { Reader } from "../scanner/driver/_reader.ts";
import type { ParseOptions } from "../scanner/options.ts";

/**
 * Compiles an external subset, to be passed as the option `dtd` for any number of documents.
 *
 * With `validate`, the validity errors of its declarations are reported here. Without it, they are reported for each
 * document that is validated against it.
 *
 * @example
 * ```ts
 * import { parseDtd, validate } from "@xylem/xml";
 * import { assertEquals } from "@std/assert";
 *
 * const dtd = await parseDtd("<!ELEMENT note (#PCDATA)>");
 * assertEquals(dtd.elements.get("note")?.model, "(#PCDATA)");
 * assertEquals(await validate("<note>Hi</note>", { dtd }), []);
 * ```
 */
export async function parseDtd(source: XmlSource, options: ParseOptions = {}): Promise<Dtd> {
  const problems: XmlError[] = [];
  const onInvalid = options.validate ? options.onInvalid : (error: XmlError) => void problems.push(error);
  const reader = new Reader(source, { ...options, dtd: undefined, validate: true, onInvalid }, {}, scanLoneDtd);
  let last: XmlEvent | undefined;
  for (let batch; (batch = await reader.read());) last = batch.at(-1);
  const { dtd } = last as EndDoctypeEvent;
  Grammar.of(dtd)!.problems = problems;
  return dtd;
}
