import { XMLNS_NAMESPACE } from "../../core/_chars.ts";
import { errorsOf, type MessageTable } from "../../core/_message_table.ts";
import { NamespaceScope } from "../../core/_namespace_scope.ts";
import type { ValidatorHost } from "../../core/_scan_validator.ts";
import type { Place } from "../../core/_source_text.ts";
import type { Dtd } from "../../core/dtd.ts";
import type { XmlError, XmlErrorCode, XmlErrorDetails, XmlMessages } from "../../core/errors.ts";
import type { StartElementEvent, XmlAttribute, XmlName } from "../../core/events.ts";
import type { Attr } from "../../dom/nodes/attr.ts";
import type { Element } from "../../dom/nodes/element.ts";
import { showDetail } from "../../scanner/_session.ts";
import { attributeOf, StartElement } from "../../scanner/grammar/_element_event.ts";

/** What a validator sees of a tree: the host of a walk, which makes the events and collects the errors. */
export class NodeHost implements ValidatorHost {
  readonly errors: XmlError[] = [];
  readonly dtd: Dtd | null;
  readonly messages: XmlMessages | undefined;
  readonly xml11 = false;
  readonly #scope = new NamespaceScope();
  readonly #open: [element: Element & { lineNumber?: number; columnNumber?: number }, mark: number][] = [];

  constructor(dtd: Dtd | null, messages: XmlMessages | undefined) {
    // No scanner reports the parsed entities that were not read, so the validator must not find them declared.
    this.dtd = dtd && { ...dtd, entities: new Map([...dtd.entities].filter(([, { notation }]) => notation !== null)) };
    this.messages = messages;
  }

  /** Opens an element. One that a program made may use prefixes that no attribute declares. */
  enter(element: Element): StartElementEvent {
    const scope = this.#scope;
    this.#open.push([element, scope.mark]);
    const attributes = Array.from(
      element.attributes,
      (node) => attributeOf(nameOf(node), node.namespaceURI || null, node.value),
    );
    const name = nameOf(element);
    const uri = element.namespaceURI || null;
    for (const attribute of attributes) {
      const declared = /^xmlns(?::(.+))?$/.exec(attribute.name);
      if (declared) {
        attribute.uri = XMLNS_NAMESPACE;
        scope.bind(declared[1] ?? null, attribute.value || null);
      } else if (attribute.prefix !== null) scope.bind(attribute.prefix, attribute.uri);
    }
    scope.bind(name.prefix, uri);
    return new StartElement(name, uri, attributes, false, this.#open.length - 1);
  }

  leave(): void {
    this.#scope.restore(this.#open.pop()![1]);
  }

  lookupNamespace(prefix: string | null): string | null {
    return this.#scope.lookUp(prefix);
  }

  lookupPrefix(uri: string): string | null {
    return this.#scope.prefixOf(uri);
  }

  /** A tree knows where its start tags were, at most. */
  place(): Place {
    const [{ lineNumber, columnNumber, ownerDocument }] = this.#open.at(-1)!;
    return { line: lineNumber ?? 0, column: columnNumber ?? 0, url: ownerDocument!.documentURI, excerpt: "" };
  }

  startTagPlace(): Place {
    return this.place();
  }

  report(table: MessageTable, code: XmlErrorCode, details: XmlErrorDetails, place = this.place()): void {
    const shown = Object.fromEntries(Object.entries(details).map(([key, value]) => [key, showDetail(value, key)]));
    this.errors.push(errorsOf(table)(code, shown, { ...place, excerpt: null, messages: this.messages }));
  }

  /** The default goes to the event, where identity constraints find it. The tree stays as it is. */
  addAttribute(element: StartElementEvent, attribute: XmlAttribute): void {
    (element.attributes as XmlAttribute[]).push(attribute);
  }

  addText(): void {}
}

function nameOf({ nodeName, prefix, localName }: Element | Attr): Omit<XmlName, "uri"> {
  return { name: nodeName, prefix: prefix || null, localName: localName ?? nodeName };
}
