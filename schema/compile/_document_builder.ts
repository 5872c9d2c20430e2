/** Makes the nodes of a schema document from its events, and checks them against the schema for schemas. */
import { isBlank, XML_NAMESPACE, XMLNS_NAMESPACE } from "../../core/_chars.ts";
import { collapseSpaces } from "../../core/_strings.ts";
import type { StartElementEvent, XmlAttribute, XmlEvent, XmlName } from "../../core/events.ts";
import { NEEDS_CONTENT, NEEDS_LINE, NEEDS_TAG } from "../../scanner/_hooks.ts";
import type { Sink } from "../../scanner/_sink.ts";
import { XSD_NAMESPACE } from "../_names.ts";
import type { ValueContext } from "../datatypes/mod.ts";
import { type Production, productionOf } from "./_grammar.ts";
import { checkLimit } from "./_limits.ts";
import { nodeErrorsOf, type SchemaDocument, SchemaNode } from "./_node.ts";
import { excludes, versionError, VERSIONING_NAMESPACE } from "./_versions.ts";

const error = /* @__PURE__ */ nodeErrorsOf({
  schema: {
    "schema-root": "<{found}> is not the <schema> element of the namespace {namespace}",
    "schema-child": "<{found}> is not allowed here in <{parent}>; expected {expected}",
    "schema-missing-child": "<{element}> needs {expected}",
    "schema-text": "<{element}> cannot hold text",
    "schema-attribute": "<{element}> cannot have the attribute {attribute} here",
    "schema-missing-attribute": "<{element}> needs the attribute {attribute}",
    "schema-attribute-value": '{attribute}="{value}" is not valid on <{element}>; expected {expected}',
    "schema-duplicate-id": 'The id "{value}" is used twice',
  },
});

/** The namespace bindings of an element that declares some. It remembers those that it has inherited. */
class Scope extends Map<string | null, string> implements ValueContext {
  outer: Scope | null = null;

  lookupNamespace(prefix: string | null): string | null {
    let uri = this.get(prefix);
    for (let scope = this.outer; scope && uri === undefined; scope = scope.outer) uri = scope.get(prefix);
    if (uri) this.set(prefix, uri);
    return prefix === "xml" ? XML_NAMESPACE : uri || null;
  }
}

type Tag = XmlName & Pick<StartElementEvent, "attributes" | "line" | "column">;

interface OpenElement {
  readonly node: SchemaNode;
  readonly production: Production;
  /** The place that its last child took. */
  slot: number;
}

export class DocumentBuilder implements Sink {
  readonly #document: SchemaDocument;
  readonly #before: number;
  readonly #open: OpenElement[] = [];
  readonly #ids = new Set<string>();
  /** How many elements are open whose content is free: `appinfo`, `documentation`, excluded ones, and all in them. */
  #free = 0;
  /** The prefix of the last element of the schema's own vocabulary. */
  #prefix: string | null = null;
  /** The text so far, inside `documentation`. */
  #text: string | null = null;

  /** `before` is the number of elements in the documents so far. */
  constructor(document: SchemaDocument, before: number) {
    this.#document = document;
    this.#before = before;
  }

  add(event: XmlEvent): void {
    if (event.type === "startElement") {
      if (this.#free > 0) this.#free++;
      else this.#start(event);
    } else if (event.type === "endElement") this.endElement();
    else if (event.type === "text") this.text(event.value);
  }

  /**
   * What the scanner has to report for a name. Most tags of a large schema are another vocabulary's, inside
   * annotations, and counting their lines would take a tenth of the time.
   */
  interest({ prefix }: Omit<XmlName, "uri">): number {
    return NEEDS_TAG | NEEDS_CONTENT | (this.#free > 0 && prefix !== this.#prefix ? 0 : NEEDS_LINE);
  }

  /** A tag that comes without its line. Should it turn up outside annotations too, it takes its parent's place. */
  startElement(
    { name, prefix, localName }: Omit<XmlName, "uri">,
    uri: string | null,
    attributes: readonly XmlAttribute[],
  ): void {
    if (this.#free > 0) this.#free++;
    else {
      const { line, column } = this.#open.at(-1)!.node;
      this.#start({ name, prefix, localName, uri, attributes, line, column });
    }
  }

  endElement(): void {
    if (this.#free === 0) this.#end();
    else if (--this.#free === 0 && this.#text !== null) this.#endDocumentation(this.#text);
  }

  text(value: string): void {
    if (this.#text !== null) this.#text += value;
    else if (this.#free === 0 && !isBlank(value)) {
      throw error(this.#open.at(-1)!.node, "schema-text", "cvc-complex-type.2.3");
    }
  }

  #start(event: Tag): void {
    const parent = this.#open.at(-1);
    const document = this.#document;
    const name = event.localName;
    const context = this.#scopeOf(event, parent?.node.context as Scope | undefined);
    const node = new SchemaNode(name, parent?.node ?? null, document, context, event.line!, event.column!);
    if (!parent && (name !== "schema" || event.uri !== XSD_NAMESPACE)) {
      throw error(node, "schema-root", "cvc-elt.1", { found: event.name, namespace: XSD_NAMESPACE });
    }
    if (event.attributes.some((each) => each.uri === VERSIONING_NAMESPACE && excludes(each, context))) {
      // What remains of an excluded root is an empty schema in its namespace.
      if (!parent) {
        node.attributes.targetNamespace = event.attributes.find((each) => each.name === "targetNamespace")?.value
          .trim();
        document.nodes.push(node);
      }
      this.#free = 1;
      return;
    }
    this.#prefix = event.prefix;
    const production = productionOf(parent ? placeChild(parent, node, event) : name);
    this.#readAttributes(node, production, event);
    if (parent?.node.name === "annotation") {
      this.#free = 1;
      if (name === "documentation") this.#text = "";
      return;
    }
    this.#open.push({ node, production, slot: -1 });
    if (name === "annotation") return;
    parent?.node.children.push(node);
    checkLimit("schema-max-elements", this.#before + document.nodes.push(node), node);
  }

  #end(): void {
    const { node, production: { slots }, slot } = this.#open.pop()!;
    for (let i = slot + 1; i < slots.length; i++) {
      if (slots[i].optional) continue;
      throw error(node, "schema-missing-child", "cvc-complex-type.2.4", { expected: tags(slots[i].kinds.keys()) });
    }
  }

  #endDocumentation(text: string): void {
    const owner = this.#open.at(-2)!.node;
    this.#text = null;
    if ((text = text.trim())) owner.documentation = owner.documentation ? `${owner.documentation}\n\n${text}` : text;
  }

  #scopeOf(event: Tag, outer: Scope | undefined): Scope {
    let scope: Scope | undefined;
    for (const { uri, prefix, localName, value } of event.attributes) {
      if (uri !== XMLNS_NAMESPACE) continue;
      (scope ??= new Scope()).set(prefix && localName, value).outer = outer ?? null;
      if (prefix && value) this.#document.prefixes.push([value, localName]);
    }
    return scope ?? outer ?? new Scope();
  }

  #readAttributes(node: SchemaNode, production: Production, event: Tag): void {
    const values = node.attributes;
    for (let { name: attribute, uri, value } of event.attributes) {
      const type = production.attributes.get(attribute);
      if (type === undefined) {
        if (attribute === "xml:base") values[attribute] = value;
        if (uri !== null && uri !== XSD_NAMESPACE) continue;
        const rule = "cvc-complex-type.3.2.2";
        throw versionError(node, rule, `<${node.name}>/@${attribute}`) ??
          error(node, "schema-attribute", rule, { attribute });
      }
      // xml:lang="" says that there is no language.
      if (type && (value || uri === null)) {
        if (/[ \t\n\r]/.test(value)) value = collapseSpaces(value.replace(/[\t\n\r]/g, " "));
        if (!type[1](value, node.context)) {
          throw versionError(node, "cvc-attribute.3", `${attribute}="${value}"`) ??
            error(node, "schema-attribute-value", "cvc-attribute.3", { attribute, value, expected: type[0] });
        }
      }
      values[attribute] = value;
    }
    for (const attribute of production.required) {
      if (values[attribute] !== undefined) continue;
      throw error(node, "schema-missing-attribute", "cvc-complex-type.4", { attribute });
    }
    if (values.id && this.#ids.size === this.#ids.add(values.id).size) {
      throw error(node, "schema-duplicate-id", "cvc-id.2", { value: values.id });
    }
  }
}

/** Moves `parent` on to the place that takes this child, and gives the child's kind. */
function placeChild(parent: OpenElement, node: SchemaNode, event: Tag): string {
  const { slots } = parent.production;
  const current = slots[parent.slot];
  const first = current?.last ? slots.length : current?.repeats ? parent.slot : parent.slot + 1;
  let end = first;
  let mayEnd = true;
  for (; mayEnd && end < slots.length; end++) {
    const kind = event.uri === XSD_NAMESPACE && slots[end].kinds.get(node.name);
    if (kind) {
      parent.slot = end;
      return kind;
    }
    mayEnd = slots[end].optional || end === parent.slot;
  }
  const { name } = parent.node;
  const names = new Set(slots.slice(first, end).flatMap((slot) => [...slot.kinds.keys()]));
  const expected = tags(mayEnd ? names.add(`/${name}`) : names);
  const rule = "cvc-complex-type.2.4";
  throw event.uri === XSD_NAMESPACE && versionError(node, rule, `<${node.name}>`, `<${name}>/<${node.name}>`) ||
    error(node, "schema-child", rule, { found: event.name, parent: name, expected });
}

function tags(names: Iterable<string>): string {
  return `<${[...names].join("> | <")}>`;
}
