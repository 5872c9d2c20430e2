/** The document as a whole: what stands before and after the root element. */
import { describeChar } from "../../core/_strings.ts";
import { XmlError } from "../../core/errors.ts";
import type { Task } from "../_session.ts";
import { skipSpace } from "../input/_bytes.ts";
import { scanContent } from "./_content.ts";
import { atDeclaration, type Declaration, scanDeclaration } from "./_declaration.ts";
import type { Input } from "../input/_input.ts";
import { scanComment, scanInstruction, startsWith } from "./_misc.ts";
import { readToken, refill } from "../input/_refill.ts";
import type { Scanner } from "../_scanner.ts";
import { scanStartTag } from "./_start_tag.ts";
import { searchDoctypeEnd } from "../input/_token_end.ts";

const CR = 0x0d;
const EXCLAMATION_MARK = 0x21;
const LESS_THAN = 0x3c;

/** [1] document ::= prolog element Misc* */
export function* scanDocument(s: Scanner): Task {
  const { input } = s;
  try {
    yield* scanProlog(s, input);
    yield* scanToken(s, input, scanStartTag, "<");
    yield* scanContent(s);
  } catch (error) {
    throw error instanceof XmlError ? blameHtml(s, error) : error;
  }
  yield* scanEpilog(s, input);
  const end = input.pos - input.skew;
  s.emit({ type: "endDocument" }, end, end);
  input.release();
}

/** [22] prolog ::= XMLDecl? Misc* (doctypedecl Misc*)? */
function* scanProlog(s: Scanner, input: Input): Task {
  yield* scanXmlDecl(s, input);
  let hasDoctype = false;
  while (yield* scanMisc(s, input)) {
    const from = input.pos - input.skew;
    if (input.bytes[input.pos] !== LESS_THAN) {
      const json = "{[".includes(input.text[from]) && !hasDoctype;
      throw s.error(json ? "json-not-xml" : "content-before-root", from, { found: describeChar(input.text, from) });
    }
    if (input.bytes[input.pos + 1] !== EXCLAMATION_MARK) return;
    const end = yield* readToken(s, input, searchDoctypeEnd());
    if (end < 0 && input.end < "<!DOCTYPE".length) throw s.error("unexpected-end", input.text.length, { token: "<!" });
    if (startsWith(input, "<!DOCTYPE") === false) throw s.error("unknown-markup", 0);
    if (hasDoctype) throw s.error("misplaced-doctype", 0);
    hasDoctype = true;
    s.dtdBytes = end;
    input.index = 0;
    yield* s.features.parseDoctype(s);
    input.skipToIndex(input.index);
  }
  const end = input.text.length;
  throw s.error(input.source.base + end === 0 ? "empty-document" : "missing-root", end);
}

/** Reports `startDocument`, which has to wait for the declaration to know the encoding, and then `xmlDecl`. */
function* scanXmlDecl(s: Scanner, input: Input): Task {
  const { decoder, url: baseUrl } = input.feed!;
  let declaration: Declaration | null = null;
  try {
    yield* skipSpaces(s, input);
    const present = yield* atDeclaration(s, input);
    if (present && input.source.base + input.pos > 0) s.repair("space-before-declaration", input.pos);
    declaration = yield* scanDeclaration(s, input, present);
  } finally {
    s.emitFirst({ type: "startDocument", encoding: decoder.encoding, baseUrl });
  }
  if (!declaration) return;
  const { version, encoding, end } = declaration;
  const standalone = declaration.standalone === null ? null : declaration.standalone === "yes";
  s.standalone = standalone === true;
  s.emit({ type: "xmlDecl", version: version!, encoding, standalone, detectedEncoding: decoder.encoding }, 0, end);
}

/** Misc* after the root. `lenient` ends the document at anything else. */
function* scanEpilog(s: Scanner, input: Input): Task {
  try {
    if (!(yield* scanMisc(s, input))) return;
    const from = input.pos - input.skew;
    throw s.error("content-after-root", from, { found: describeChar(input.text, from) });
  } catch (error) {
    const repairable = error instanceof XmlError && (error.kind === "syntax" || error.kind === "encoding");
    if (!repairable || !s.settings.lenient) throw error;
    s.reportWarning(error);
    input.skew = input.pos - input.indexAt(input.pos);
    s.settings.tap?.repaired("content-after-root", input.source.base + input.pos - input.skew);
  }
}

/**
 * [27] Misc ::= Comment | PI | S
 *
 * Reads any number of those, and says whether something else follows, of which the first two bytes are then there.
 */
function* scanMisc(s: Scanner, input: Input): Task<boolean> {
  for (;;) {
    if (s.batch.full) yield;
    yield* skipSpaces(s, input);
    const comment = startsWith(input, "<!--");
    if (comment) yield* scanToken(s, input, scanComment, "<!--");
    else if (startsWith(input, "<?")) yield* scanToken(s, input, scanInstruction, "<?");
    else if (comment === null && !input.finished) yield* refill(s, input);
    else return input.pos < input.end;
  }
}

/** [3] S?, which is no event. Ends before some other byte, or at the end of the input. */
function* skipSpaces(s: Scanner, input: Input): Task {
  while ((input.pos = skipSpace(input.bytes, input.pos)) === input.end && !input.finished) {
    // A CR stays in the window until it is clear whether an LF follows.
    if (input.pos > 0 && input.bytes[input.pos - 1] === CR) input.pos--;
    yield* refill(s, input);
  }
}

/** Scans one token outside the root, however many chunks that takes. */
function* scanToken(s: Scanner, input: Input, scan: (s: Scanner, input: Input) => boolean, token: string): Task {
  for (let { skew } = input; !scan(s, input); { skew } = input) {
    input.skew = skew;
    if (input.finished) throw s.error("unexpected-end", input.text.length, { token });
    yield* refill(s, input);
  }
}

/** An error page or a web page often arrives in place of XML. That is the cause to name, before the first symptom. */
function blameHtml(s: Scanner, error: XmlError): XmlError {
  let root = s.open;
  while (root.depth > 0) root = root.parent!;
  const { text, pos } = s.input;
  const html = root.depth === 0
    ? /^html$/i.test(root.name.name) && root.uri === null
    : !/DTD XHTML/.test(s.publicId ?? "") && /^<(!doctype\s+)?html[\s>]/i.test(text.slice(s.input.indexAt(pos)));
  const explains = error.kind === "syntax" && error.line > 0 &&
    !/^(unclosed-elements|unexpected-end)$/.test(error.code);
  if (!html || !explains) return error;
  const { line, column, url, excerpt, reason } = error;
  return s.error("html-not-xml", { line, column, url, excerpt }, { cause: reason }, error);
}
