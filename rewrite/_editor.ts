/**
 * Calls the handlers. Those of an element are called before those of the elements in it, which are then called only
 * for what is left. An element with a `text` or `element` handler is therefore held until its end tag.
 */
import type { EndElementEvent, StartElementEvent, XmlEvent } from "../core/events.ts";
import { isThenable } from "../select/_abort.ts";
import { trimSpace } from "../select/_text.ts";
import type { Copier, Token } from "./_copier.ts";
import { DocumentFacts } from "./_document.ts";
import { Printer } from "./_printer.ts";
import type { Rule } from "./_rules.ts";
import type { Pass, Work } from "./_stream.ts";
import { Subtree, textContent, textTokens } from "./_subtree.ts";
import { type EditedTag, noEdits } from "./_tag.ts";
import { type Call, type MatchedToken, TokenReader } from "./_token_reader.ts";
import type { RewriteOptions } from "./handlers.ts";

type StartToken = MatchedToken<StartElementEvent>;

export class Editor implements Pass {
  readonly #copier: Copier;
  readonly #tokens: TokenReader;
  readonly #document: DocumentFacts;
  readonly #printer: Printer;
  /** While handlers are due for an element: the offset from which on the output depends on them. */
  #undecidedFrom: number | null = null;
  /** Whether the input that passes is being removed. */
  #dropping = false;

  constructor(copier: Copier, rules: readonly Rule[], options: RewriteOptions) {
    this.#copier = copier;
    this.#tokens = new TokenReader(rules);
    this.#document = new DocumentFacts(options, copier.escaper);
    this.#printer = new Printer(copier, this.#document);
  }

  /** Between batches: whether an edit that was made, or may yet be made, needs the events of the open elements. */
  get needsContent(): boolean {
    return this.#undecidedFrom !== null || this.#tokens.pendingFrom < Infinity || this.#printer.needsContent;
  }

  add(batch: readonly XmlEvent[]): void {
    this.#tokens.add(batch);
  }

  flush(): Uint8Array | null {
    const copier = this.#copier;
    const decided = this.#undecidedFrom ?? Math.min(copier.scannedTo, this.#tokens.pendingFrom);
    if (this.#dropping) copier.skipTo(decided);
    else copier.copyTo(decided);
    return copier.take();
  }

  *work(): Work<never> {
    const printer = this.#printer;
    for (;;) {
      const token = this.#tokens.next();
      if (token === undefined) yield;
      else if (token.following) printer.insert(token.following.after, token);
      else if (token.calls) yield* this.#handle(token as StartToken);
      else if (token.event.type === "startElement") printer.start(token as StartToken, null);
      else if (token.event.type === "endElement") printer.end(token as Token<EndElementEvent>);
      else printer.other(token);
    }
  }

  *#handle(token: StartToken): Work<void> {
    const { event, copied } = token;
    const calls = token.calls!;
    const tag = this.#printer.tagOf(event);
    tag._edits = token.edits ?? null;
    this.#undecidedFrom = copied ? event.start! : 0;
    let done = 0;
    while (done < calls.length && calls[done].method === "start" && !tag._edits?.replacement) {
      const result = calls[done++].handler.start!(tag);
      if (isThenable(result)) yield result;
    }
    tag._open = false;

    const edits = tag._edits;
    if (!edits?.replacement && !edits?.emptied && done < calls.length) {
      return yield* this.#handleContent(token, tag, calls.slice(done));
    }
    this.#undecidedFrom = null;
    if (!edits?.replacement) {
      this.#printer.start(token, tag);
      if (edits?.emptied) this.#tokens.putBack([yield* this.#dropContent(token)]);
      return;
    }
    this.#printer.insert([...edits.before, ...edits.replacement], token);
    this.#copier.replace(token, "");
    this.#printer.insert(edits.after, token);
    this.#printer.checkRemoval(event);
    this.#copier.replace(yield* this.#dropContent(token), "");
  }

  /** Calls the `text` and `element` handlers of one element. */
  *#handleContent(token: StartToken, tag: EditedTag, calls: readonly Call[]): Work<void> {
    const printer = this.#printer;
    const { event, copied } = token;
    // Text cannot change the start tag, so that need not wait.
    const isWritten = !event.selfClosing && calls.every(({ method }) => method === "text");
    if (isWritten) {
      printer.start(token, tag);
      if (copied) this.#undecidedFrom = event.end!;
    }
    const original: MatchedToken[] = [];
    const end = yield* this.#readContent(original);
    let content = original;

    for (let i = 0; i < calls.length; i++) {
      const { method, handler } = calls[i];
      if (method === "text") {
        const text = this.#document.options.trim ? trimSpace(textContent(content)) : textContent(content);
        const answer = handler.text!(text);
        const result = isThenable(answer) ? yield answer : answer;
        if (typeof result === "string" && result !== text) content = textTokens(result, content);
        continue;
      }
      const subtree = new Subtree(tag, [...content, end], this.#document, printer.scope, printer.handedDown);
      const result = handler.element!(subtree.element);
      if (isThenable(result)) yield result;
      const edits = tag._edits ?? noEdits();
      const tokens = subtree.changes({ calls: calls.slice(i + 1), edits: { ...edits, before: [], after: [] } }, event);
      if (tokens === null) continue;
      printer.insert(edits.before, token);
      this.#copier.replace(token, "");
      if (copied) this.#copier.giveUpTo(end.event.end!);
      this.#tokens.putBack([...tokens, { event, copied: false, following: edits }]);
      this.#undecidedFrom = null;
      return;
    }

    if (!isWritten) printer.start(token, tag, content.length > 0);
    if (content !== original) {
      this.#copier.pass(token);
      this.#copier.markEdited();
      if (copied) this.#copier.giveUpTo(end.event.start!);
    }
    this.#tokens.putBack([end]);
    this.#tokens.putBack(content);
    this.#undecidedFrom = null;
  }

  /** Passes over the content of the element that starts with `token`, and gives its end tag. */
  *#dropContent(token: StartToken): Work<MatchedToken> {
    this.#copier.pass(token);
    this.#dropping = true;
    let isEmpty = true;
    const end = yield* this.#readContent({ push: () => isEmpty = false });
    this.#dropping = false;
    if (!isEmpty) this.#copier.markEdited();
    if (token.copied) this.#copier.skipTo(end.event.start!);
    return end;
  }

  /** Reads up to the end tag of the open element, and gives that. */
  *#readContent(content: { push(token: MatchedToken): unknown }): Work<MatchedToken> {
    for (let depth = 0;;) {
      let token;
      while ((token = this.#tokens.next()) === undefined) yield;
      if (token.event.type === "startElement") depth++;
      else if (token.event.type === "endElement" && depth-- === 0) return token;
      content.push(token);
    }
  }
}
