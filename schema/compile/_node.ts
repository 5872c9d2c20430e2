/** Schema documents as the compiler holds them, and the errors that point into them. */
import { errorsOf, type MessageTable } from "../../core/_message_table.ts";
import type { XmlError, XmlErrorCode, XmlErrorDetails, XmlMessages } from "../../core/errors.ts";
import type { ValueContext } from "../datatypes/mod.ts";

/** A schema document in one target namespace. A chameleon has one of these for each namespace that includes it. */
export interface SchemaDocument {
  readonly url: string | null;
  readonly messages: XmlMessages | undefined;
  /** Its elements in document order, from `<schema>` on, without annotations. */
  readonly nodes: SchemaNode[];
  /** The pairs of a namespace and a prefix that it binds. */
  readonly prefixes: [uri: string, prefix: string][];
  /** The namespace of its components, which for a chameleon is that of the including document. */
  target: string | null;
  /** The namespaces that it imports. */
  readonly imports: Set<string | null>;
  /** The documents that it includes or redefines. */
  readonly includes: Set<SchemaDocument>;
  /** The `import` that first led to it, directly or through includes. */
  importedBy?: SchemaNode;
  /** The documents whose definitions count where it repeats them. */
  givesWayTo?: Set<SchemaDocument>;
  /** A string that is the same for two copies of a document, once it was needed. */
  outline?: string;
}

/** An element of a schema document, which the schema for schemas allows where it stands. */
export class SchemaNode {
  readonly children: SchemaNode[] = [];
  /** The values of its attributes. Their white space is collapsed, but for `default`, `fixed` and `value`. */
  attributes: Record<string, string | undefined> = {};
  documentation: string | null = null;
  /** For `include`, `import` and `redefine`, the document that was read. */
  source: SchemaDocument | null = null;
  /** For a child of `redefine`, the definition that it replaces. */
  original: SchemaNode | null = null;
  /** Whether a redefinition has taken its name. */
  replaced = false;
  /** What it corresponds to, once that is built. */
  component: unknown = null;
  /** The length of the longest chain of definitions that it rests on: 0 until it is built, and -1 meanwhile. */
  height = 0;

  constructor(
    readonly name: string,
    readonly parent: SchemaNode | null,
    readonly document: SchemaDocument,
    readonly context: ValueContext,
    readonly line: number,
    readonly column: number,
  ) {}

  /** Whether it is a child of `schema` or `redefine`. */
  get global(): boolean {
    return this.parent!.name === "schema" || this.parent!.name === "redefine";
  }

  /** What messages call it: the name of the nearest declaration, definition or reference. */
  get title(): string {
    let name = this.attributes.name ?? this.attributes.ref;
    for (let at = this.parent; at && !name; at = at.parent) name = at.attributes.name;
    return name ?? "";
  }

  /** The first child with one of these names. */
  child(...names: string[]): SchemaNode | undefined {
    return this.children.find((child) => names.includes(child.name));
  }

  /** The value of a boolean attribute whose default is false. */
  flag(name: string): boolean {
    const value = this.attributes[name];
    return value === "true" || value === "1";
  }

  /** An attribute, or else the one of `<schema>` that gives its default. */
  inherited(name: string, fallback: string): string | undefined {
    return this.attributes[name] ?? this.document.nodes[0].attributes[fallback];
  }
}

export type NodeErrorMaker<Code> = (node: SchemaNode, code: Code, rule: string, details?: XmlErrorDetails) => XmlError;

/**
 * A function that makes the errors of `table` at a node. Each has the details `rule`, `element` (the node's own name)
 * and, unless it is given, `name` (its title).
 */
export function nodeErrorsOf<Code extends XmlErrorCode>(table: MessageTable<Code>): NodeErrorMaker<Code> {
  return (node, code, rule, details) => {
    const { line, column, document: { url, messages } } = node;
    const all = { element: node.name, name: node.title, ...details, ...(rule && { rule }) };
    return errorsOf(table)(code, all, { line, column, url, messages });
  };
}

/** The items of a list whose white space is collapsed. */
export function itemsOf(list: string | undefined): string[] {
  return list ? list.split(" ") : [];
}

/** The set that `block` or `final` stands for, within the methods that apply. */
export function derivationSet(node: SchemaNode, name: "block" | "final", methods: string[]): string[] {
  const value = node.inherited(name, name === "block" ? "blockDefault" : "finalDefault");
  return !value ? [] : methods.filter((method) => value === "#all" || value.includes(method));
}
