/** The events that a validator needs, made from the nodes of a tree. */
import { XMLNS_NAMESPACE } from "../../core/_chars.ts";
import type { NamespaceScope } from "../../core/_namespace_scope.ts";
import type { StartElementEvent, XmlName } from "../../core/events.ts";
import type { Attr } from "../../dom/nodes/attr.ts";
import type { Element } from "../../dom/nodes/element.ts";
import { attributeOf, StartElement } from "../../scanner/grammar/_element_event.ts";

/** Binds what an element declares, and the prefixes that a program has used without declaring them. */
export function startEventOf(element: Element, scope: NamespaceScope): StartElementEvent {
  const attributes = Array.from(element.attributes, (node) => {
    const name = nameOf(node);
    const declared = /^xmlns(?::(.+))?$/.exec(name.name);
    if (declared) scope.bind(declared[1] ?? null, node.value || null);
    else if (name.prefix) scope.bind(name.prefix, name.uri);
    return attributeOf(name, declared ? XMLNS_NAMESPACE : name.uri, node.value);
  });
  const name = nameOf(element);
  scope.bind(name.prefix, name.uri);
  return new StartElement(name, name.uri, attributes, false, 0);
}

function nameOf({ nodeName, prefix, localName, namespaceURI }: Element | Attr): XmlName {
  return { name: nodeName, prefix: prefix || null, localName: localName ?? nodeName, uri: namespaceURI || null };
}
