/** The content of an element as `text` and `element` handlers get it, and the tokens for what they make of it. */
import { isBlank, XMLNS_NAMESPACE } from "../core/_chars.ts";
import type { StartElementEvent, XmlAttribute, XmlEvent } from "../core/events.ts";
import { DomBuilder } from "../dom/build/dom_builder.ts";
import type { Document } from "../dom/nodes/document.ts";
import type { Element } from "../dom/nodes/element.ts";
import { writeAll } from "../dom/serialize/_node_writer.ts";
import { attributeOf, StartElement } from "../scanner/grammar/_element_event.ts";
import { TextCollector } from "../select/_text.ts";
import type { DocumentFacts } from "./_document.ts";
import { type NamedValue, type OutputScope, resolveName } from "./_namespaces.ts";
import { splitAtSkipped, withSkipped } from "./_syntax.ts";
import type { MatchedToken } from "./_token_reader.ts";

export function textContent(content: readonly MatchedToken[]): string {
  const collector = new TextCollector();
  collector.open();
  for (const { event } of content) collector.add(event);
  return collector.close();
}

/** Tokens for `text` in the place of `content`. It is CDATA if that was, apart from white space around the sections. */
export function textTokens(text: string, content: readonly MatchedToken[]): MatchedToken[] {
  let hasCdata = false;
  let hasText = false;
  let skipped: Set<string> | undefined;
  for (const { event } of content) {
    if (event.type === "skippedEntity") (skipped ??= new Set()).add(event.name);
    else if (event.type === "text" && event.cdata) hasCdata = true;
    else if (event.type === "text") hasText ||= !isBlank(event.value);
  }
  const cdata = hasCdata && !hasText;
  const parts = skipped ? splitAtSkipped(text, skipped) : [text];
  const events: XmlEvent[] = [];
  for (let i = 0; i < parts.length; i++) {
    const value = parts[i];
    if (i % 2) events.push({ type: "skippedEntity", name: value });
    else if (value || (cdata && !skipped)) {
      events.push({ type: "text", value, cdata, ignorable: false, partial: false });
    }
  }
  return events.map((event) => ({ event, copied: false, calls: null }));
}

/** An element as a DOM, which a handler may change. */
export class Subtree {
  readonly element: Element;
  readonly #facts: DocumentFacts;
  readonly #document: Document;
  /** The declarations that the element was given to stand alone. */
  readonly #inherited: Map<string, string>;
  readonly #defaultUri: string | null;
  /** The inner elements that handlers are still due for. */
  readonly #matched = new Map<Element, MatchedToken>();
  readonly #before: string;

  /** `content` ends with the end tag. `scope` and `handedDown` give the namespaces around the element. */
  constructor(
    tag: StartElementEvent,
    content: readonly MatchedToken[],
    facts: DocumentFacts,
    scope: OutputScope,
    handedDown: readonly NamedValue[],
  ) {
    const { dialect, namespaces, limits, messages } = facts.options;
    const builder = new DomBuilder({ dialect, namespaces, limits, messages });
    const marks = [scope.mark];
    scope.declare(handedDown);
    this.#defaultUri = scope.lookUp(null);
    this.#inherited = scope.bindings();
    for (const { name } of tag.attributes) this.#inherited.delete(name);

    const start = (event: StartElementEvent, more: XmlAttribute[] = []): void => {
      marks.push(scope.mark);
      scope.declare(event.attributes);
      builder.add(facts.namespaces ? inScope(event, more, scope) : event);
    };
    for (const event of facts.prolog) builder.add(event);
    start(tag, [...this.#inherited].map(([name, uri]) => declaration(name, uri)));
    for (const { event } of content) {
      if (event.type === "startElement") start(event);
      else if (event.type !== "startEntity" && event.type !== "endEntity") builder.add(event);
      if (event.type === "endElement") scope.restore(marks.pop()!);
    }
    scope.restore(marks[0]);

    this.#facts = facts;
    this.#document = builder.document;
    this.element = builder.document.documentElement!;
    if (content.some(({ calls }) => calls)) {
      const elements = [...this.element.getElementsByTagName("*")];
      content.filter(({ event }) => event.type === "startElement").forEach((token, i) => {
        if (token.calls) this.#matched.set(elements[i], token);
      });
    }
    this.#before = this.#markup();
  }

  /**
   * The tokens of what the element's document now holds, or `null` if it is as it was. The element's own start tag gets
   * the fields of `own`, and the inner ones that are left get their calls.
   */
  changes(own: Partial<MatchedToken>, place: StartElementEvent): MatchedToken[] | null {
    const markup = this.#markup();
    if (markup === this.#before) return null;
    const elements = [...this.#document.getElementsByTagName("*")];
    let index = 0;
    const { events } = this.#facts.parse(withSkipped(markup, this.#before), new Map(), place);
    return events.map((parsed): MatchedToken => {
      // An error can only point to the element as it was.
      const event: XmlEvent = Object.assign(parsed, { line: place.line, column: place.column });
      if (event.type !== "startElement") return { event, copied: false };
      const element = elements[index++];
      if (event.depth === 1) this.#fitIn(event);
      Object.assign(event, { depth: event.depth - 1 + place.depth });
      return { event, copied: false, calls: this.#matched.get(element)?.calls, ...element === this.element && own };
    });
  }

  /** Makes an element that stood alone fit its place: it declares only what differs from there. */
  #fitIn(event: StartElementEvent): void {
    const attributes = event.attributes.filter(({ name, value }) => this.#inherited.get(name) !== value);
    if (this.#defaultUri !== null && event.getAttribute("xmlns") === null) attributes.push(declaration("xmlns", ""));
    Object.assign(event, { attributes });
  }

  #markup(): string {
    const options = { declaration: false, namespaces: this.#facts.namespaces };
    return [...this.#document.childNodes].map((node) => writeAll(node, options, { fragment: true })).join("");
  }
}

function declaration(name: string, uri: string): XmlAttribute {
  return attributeOf(resolveName(name, true, () => null), XMLNS_NAMESPACE, uri);
}

/** `event` with `more` attributes, and the namespaces that its names have after the edits around it. */
function inScope(event: StartElementEvent, more: XmlAttribute[], scope: OutputScope): StartElementEvent {
  const attributes = event.attributes.map((each) => {
    const uri = each.prefix === null || each.prefix === "xmlns" ? each.uri : scope.lookUp(each.prefix) ?? each.uri;
    return uri === each.uri ? each : { ...each, uri };
  });
  const uri = scope.lookUp(event.prefix) ?? (event.prefix && event.uri);
  const copy = new StartElement(event, uri, [...attributes, ...more], event.selfClosing, event.depth);
  return event.schemaType ? Object.assign(copy, { schemaType: event.schemaType }) : copy;
}
