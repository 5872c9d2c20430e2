/**
 * Turns what `lenient` reads into a well-formed document. It knows no list of repairs: a token with a repair in it is
 * written anew from its event, and input that belongs to no event is dropped.
 */
import { isBlank } from "../core/_chars.ts";
import type { StartElementEvent, TextEvent, XmlDeclEvent, XmlEvent } from "../core/events.ts";
import type { EndDoctypeEvent } from "../core/dtd_events.ts";
import { EncodedMarkup } from "../write/_encoded_markup.ts";
import { EventWriter } from "../write/_event_writer.ts";
import type { Copier, Token } from "./_copier.ts";
import type { Pass, Work } from "./_stream.ts";
import { markupOf, quoted, splitTag, withClosing } from "./_syntax.ts";

/** The start of the namespace that a prefix gets if the document never declared it. */
const UNDECLARED = "urn:x-undeclared:";

export class Repairer implements Pass {
  readonly #copier: Copier;
  /** The offsets of the repairs in tokens to come, the first one last. */
  #repairs: number[] = [];
  #batch: readonly XmlEvent[] = [];
  /** The end of the latest token. */
  #end = 0;
  /** Whether the input from there on is dropped, up to the next token. */
  #inJunk = false;
  #started = false;
  #depth = 0;
  #openEntities = 0;
  /** Whether the open entities hold a repair. */
  #entityIsRepaired = false;
  /** Whether the latest start tag was written as `<a/>`. */
  #selfClosed = false;
  #inCdata = false;
  /** The events of the open DOCTYPE. */
  #doctype: XmlEvent[] | null = null;

  constructor(copier: Copier) {
    this.#copier = copier;
  }

  add(batch: readonly XmlEvent[]): void {
    this.#batch = batch;
    const fresh = this.#copier.repairs.splice(0);
    if (fresh.length > 0) this.#repairs = this.#repairs.concat(fresh).sort((a, b) => b - a);
  }

  *work(): Work<never> {
    for (;; yield) {
      for (const event of this.#batch) this.#read(event);
    }
  }

  flush(): Uint8Array | null {
    const copier = this.#copier;
    const isBetweenTokens = this.#doctype === null && this.#openEntities === 0;
    if (isBetweenTokens) this.#passGap(copier.scannedTo);
    copier.copyTo(this.#end);
    return copier.take();
  }

  #read(event: XmlEvent): void {
    const copier = this.#copier;
    if (event.type === "startDocument") return copier.startDocument(event.encoding);
    if (this.#doctype || event.type === "startDoctype") return this.#readDoctype(event);
    if (event.type === "endEntity") {
      this.#openEntities--;
      if (this.#entityIsRepaired) copier.markEdited();
      return copier.endEntity(event.name);
    }
    const token = { event, copied: this.#openEntities === 0 };
    const repairs = token.copied ? this.#arriveAt(event) : [];
    const anew = !token.copied || repairs.length > 0;
    switch (event.type) {
      case "xmlDecl":
        return copier.xmlDecl(token as Token<XmlDeclEvent>);
      case "startEntity":
        if (this.#openEntities++ === 0) this.#entityIsRepaired = repairs.length > 0;
        return copier.startEntity(token);
      case "startElement":
        this.#depth++;
        this.#selfClosed = event.selfClosing;
        return this.#startTag(token as Token<StartElementEvent>, repairs);
      case "endElement":
        this.#depth--;
        if (!this.#selfClosed && (anew || event.start === event.end)) this.#put(token, `</${event.name}>`);
        this.#selfClosed = false;
        return;
      case "text":
        if (anew) this.#put(token, this.#text(token as Token<TextEvent>, repairs));
        this.#inCdata = event.cdata && event.partial;
        return;
    }
    if (anew) this.#put(token, markupOf(event, copier.escaper));
  }

  /** Deals with the input before a token, and gives the repairs in the token. */
  #arriveAt({ type, start, end }: { type: string; start?: number; end?: number }): number[] {
    if (type === "xmlDecl" && !this.#started) this.#inJunk = true;
    this.#passGap(start!);
    this.#started = true;
    this.#inJunk = false;
    this.#end = Math.max(this.#end, end!);
    const found: number[] = [];
    while (this.#repairs.at(-1)! < end!) {
      const offset = this.#repairs.pop()!;
      if (offset >= start!) found.push(offset);
    }
    return found;
  }

  /** Between tokens, a well-formed document has only white space, and that only outside its root. */
  #passGap(end: number): void {
    if (end <= this.#end) return;
    const copier = this.#copier;
    copier.copyTo(this.#end);
    if (!this.#inJunk && this.#depth === 0) {
      const space = copier.escaper.xml11 ? /^[ \t\r\n\x85\u2028]*/ : /^[ \t\r\n]*/;
      copier.copyTo(this.#end + space.exec(copier.tape.peek(end))![0].length);
    }
    if (copier.tape.cursor < end) {
      this.#inJunk = true;
      copier.skipTo(end);
    }
    while (this.#repairs.at(-1)! < end) this.#repairs.pop();
    this.#end = end;
  }

  #put(token: Token, text: string): void {
    if (token.copied) this.#copier.replace(token, text);
    else this.#copier.write(text);
  }

  /** If only values were repaired, the rest of the tag stays as it is. */
  #startTag(token: Token<StartElementEvent>, repairs: readonly number[]): void {
    const { event, copied } = token;
    if (copied && repairs.length === 0) return;
    const { escaper } = this.#copier;
    const specified = event.attributes.filter(({ specified }) => specified);
    const { attributes, tail } = splitTag(copied ? this.#copier.textOf(token) : "", event.name);
    const keeps = isBlank(tail.replace(/\/?>$/, "")) && copied && attributes.length === specified.length &&
      attributes.every(({ name }, i) => name === specified[i].name);

    let text = "<" + event.name;
    let offset = event.start! + text.length;
    let next = 0;
    specified.forEach(({ name, value, raw }, i) => {
      if (!keeps) return text += ` ${name}=${quoted(value, '"', raw, escaper)}`;
      const { space, equals, quote, literal } = attributes[i];
      const head = space + name + equals;
      const first = next;
      offset += head.length + literal.length;
      while (repairs[next] < offset) next++;
      text += head + (next > first ? quoted(value, quote, raw, escaper) : literal);
    });
    const unbound = [event, ...event.attributes].filter(({ prefix, uri }) => prefix !== null && uri === null);
    for (const prefix of new Set(unbound.map(({ prefix }) => prefix!))) {
      text += ` xmlns:${prefix}="${UNDECLARED}${encodeURIComponent(prefix)}"`;
    }
    this.#put(token, text + withClosing(keeps ? tail : ">", event.selfClosing));
  }

  #text(token: Token<TextEvent>, repairs: readonly number[]): string {
    const { event } = token;
    const markup = markupOf(event, this.#copier.escaper);
    if (!token.copied) return markup;
    // A piece of a long section has only the delimiters that are at its own ends.
    if (event.cdata) return markup.slice(this.#inCdata ? 9 : 0, event.partial ? -3 : undefined);
    // The commonest mistake by far is mended in place, so that the text keeps its references and line ends.
    const text = this.#copier.textOf(token);
    const cuts = repairs.map((offset) => offset - event.start! + 1);
    const isBare = (cut: number): boolean => /^&(?![^\s&;<]+;)/.test(text.slice(cut - 1, cut + 1024));
    return cuts.every(isBare) ? [0, ...cuts].map((from, i) => text.slice(from, cuts[i])).join("amp;") : markup;
  }

  /**
   * A repaired DOCTYPE is written from its declarations, whose values have their references replaced. Those after a
   * skipped parameter entity have no events, so the writer then takes the text of the subset.
   */
  #readDoctype(event: XmlEvent): void {
    const events = this.#doctype ??= [];
    events.push(event);
    if (event.type !== "endDoctype") return;
    this.#doctype = null;
    const whole = { ...event, start: events[0].start };
    if (this.#arriveAt(whole).length === 0) return;
    if (events.some(({ type }) => type === "skippedEntity")) {
      events[events.length - 1] = { ...event, internalSubset: this.#subsetOf(events, event) };
    }
    this.#copier.replace({ event: whole, copied: true }, this.#doctypeText(events));
  }

  /** Before the first parameter entity, a default may not refer to an undeclared entity, so the events stand for that part. */
  #subsetOf(events: readonly XmlEvent[], end: EndDoctypeEvent): string | null {
    const subset = end.internalSubset ?? "";
    const reference = [...subset.matchAll(/<!--[^]*?-->|<\?[^]*?\?>|"[^"]*"|'[^']*'|(%)\S/g)].find((match) => match[1]);
    if (!reference) return end.internalSubset;
    const before = events.slice(1, events.findIndex(({ type }) => type === "startEntity" || type === "skippedEntity"));
    const start = { type: "startDoctype", name: "_", publicId: null, systemId: null } as const;
    const text = this.#doctypeText([start, ...before, { ...end, internalSubset: null }]);
    return text.slice("<!DOCTYPE _ [".length, -"]>".length) + subset.slice(reference.index);
  }

  #doctypeText(events: readonly XmlEvent[]): string {
    const markup = new EncodedMarkup(
      { declaration: false, version: this.#copier.escaper.xml11 ? "1.1" : "1.0" },
      false,
    );
    const writer = new EventWriter(markup);
    for (const each of events) writer.write(each);
    return markup.take().trim();
  }
}
