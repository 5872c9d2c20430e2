/** The global names of a schema (2.5), redefinitions (4.2.2), and the resolution of QNames (3.15.3). */
import type { XmlError } from "../../core/errors.ts";
import type { TypeDefinition } from "../_components.ts";
import { keyOf, XSD_NAMESPACE } from "../_names.ts";
import { findBuiltIn } from "../_types.ts";
import { checkLimit } from "./_limits.ts";
import type { Loader } from "./_loader.ts";
import { nodeErrorsOf, type SchemaDocument, type SchemaNode } from "./_node.ts";
import { versionError } from "./_versions.ts";

const error = /* @__PURE__ */ nodeErrorsOf({
  schema: {
    "schema-duplicate": "The {space} {name} is defined twice; the other is at {other}",
    "schema-redefine-circular": "{name} cannot be redefined by a document that the redefined one includes or redefines",
    "schema-unbound-prefix": "The prefix of {reference} is not declared",
    "schema-not-imported": '{reference} is in the namespace "{namespace}", which this document does not import',
    "schema-undefined": 'The {space} {reference} is not defined in the namespace "{namespace}"',
    "schema-undefined-unread": "The {space} {reference} is not defined; it may be in {url}, which could not be read",
    "schema-redefine-missing": "The redefined document has no <{element}> named {name}",
    "schema-redefine-base": "The redefinition of {name} must have {name} as its base",
    "schema-redefine-reference": "The redefinition of {name} may refer to {name} only once, to occur exactly once",
  },
});

/** The symbol spaces. */
export type Space = "type" | "element" | "attribute" | "group" | "attributeGroup" | "notation" | "key";

export class Symbols {
  readonly #spaces = new Map<Space, Map<string, SchemaNode>>();
  readonly #unread: Loader["unread"];
  readonly #warn: ((warning: XmlError) => void) | undefined;
  /** The references by which redefinitions name what they replace. */
  readonly #selfReferences = new Map<SchemaNode, SchemaNode>();
  /** Every global declaration and definition, those that were redefined too. */
  readonly definitions: SchemaNode[] = [];
  /** The redefinitions of groups that do not refer to the original, and so must restrict it. */
  readonly restrictions: SchemaNode[] = [];

  constructor({ documents, redefines, unread }: Loader, warn?: (warning: XmlError) => void) {
    this.#warn = warn;
    this.#unread = unread;
    for (const { nodes, target } of documents) {
      for (const node of nodes) {
        const { name } = node.attributes;
        if (!name) continue;
        const space = spaceOf(node);
        // The schema for schemas defines the built-in types in a way that only it may.
        if (space === "type" && findBuiltIn(target, name)) continue;
        if (node.parent === nodes[0] || space === "key") this.#define(node, space);
      }
    }
    let steps = 0;
    for (const node of redefines) {
      const redefined = new Set([node.source!]);
      for (const { includes } of redefined) {
        checkLimit("schema-max-steps", steps += includes.size, node);
        includes.forEach((included) => redefined.add(included));
      }
      for (const child of node.children) this.#redefine(child, redefined);
    }
  }

  /** The definitions of a space, by key. */
  of(space: Space): Map<string, SchemaNode> {
    return this.#spaces.get(space) ?? this.#spaces.set(space, new Map()).get(space)!;
  }

  /** The definition, or the built-in type, that a QName on `node` names. */
  resolve(node: SchemaNode, reference: string, space: Space): SchemaNode | TypeDefinition {
    const [uri, name] = expand(node, reference);
    const { target, imports } = node.document;
    const visible = uri === target || imports.has(uri);
    const found = this.#selfReferences.get(node) ?? (space === "type" ? findBuiltIn(uri, name) : undefined) ??
      (visible ? this.of(space).get(keyOf(uri, name)) : undefined);
    if (found) return found;
    const details = { space, reference, namespace: uri ?? "" };
    if (!visible && uri !== XSD_NAMESPACE) {
      throw error(node, "schema-not-imported", `src-resolve.4.${uri ? 2 : 1}`, details);
    }
    const unread = this.#unread.get(uri);
    throw uri === XSD_NAMESPACE && versionError(node, "src-resolve", `xs:${name}`) ||
      (unread
        ? error(node, "schema-undefined-unread", "src-resolve", { ...details, url: [...unread].join(", ") })
        : error(node, "schema-undefined", "src-resolve", details));
  }

  #define(node: SchemaNode, space: Space): void {
    const key = keyOfNode(node);
    const other = this.of(space).get(key);
    if (other) return this.#giveWay(node, other);
    this.of(space).set(key, node);
    if (space !== "key") this.definitions.push(node);
  }

  /**
   * Refuses a second definition of a name, with two exceptions. One document may have been read under two URLs. And a
   * namespace may be imported from two locations, which are only hints (4.2.3), so the first one counts.
   */
  #giveWay(node: SchemaNode, other: SchemaNode): void {
    const { document } = node;
    if (document.givesWayTo?.has(other.document)) return;
    if (document === other.document || outline(document) !== outline(other.document)) {
      const problem = duplicate(node, other);
      if (document.importedBy === other.document.importedBy) throw problem;
      this.#warn?.(problem);
    }
    (document.givesWayTo ??= new Set()).add(other.document);
    document.includes.add(other.document);
  }

  /** Redefinition Constraints and Semantics, clauses 5 to 7, and Individual Component Redefinition. */
  #redefine(node: SchemaNode, redefined: Set<SchemaDocument>): void {
    const space = spaceOf(node);
    const key = keyOfNode(node);
    const original = this.of(space).get(key);
    if (original?.name !== node.name) throw error(node, "schema-redefine-missing", "src-expredef");
    if (original.parent === node.parent || !redefined.has(original.document)) return this.#giveWay(node, original);
    if (redefined.has(node.document)) throw error(node, "schema-redefine-circular", "src-redefine.2");
    const namesSelf = (at: SchemaNode, reference?: string): boolean =>
      !!reference && keyOf(...expand(at, reference)) === key;
    let references: SchemaNode[];
    if (space === "type") {
      const derivation = node.name === "simpleType" ? node.children[0] : node.children[0]?.children[0];
      if (!namesSelf(derivation, derivation?.attributes.base)) {
        throw error(node, "schema-redefine-base", "src-redefine.5");
      }
      references = [derivation];
    } else {
      const inside = [node];
      for (const each of inside) if (each.name !== "element") each.children.forEach((child) => inside.push(child));
      references = inside.filter((each) => each.name === node.name && namesSelf(each, each.attributes.ref));
      if (references.length === 0) this.restrictions.push(node);
    }
    for (const [index, reference] of references.entries()) {
      const { minOccurs = 1, maxOccurs = 1 } = reference.attributes;
      if (index > 0 || +minOccurs !== 1 || +maxOccurs !== 1) {
        const clause = space === "group" ? `6.1.${index > 0 ? 1 : 2}` : "7.1";
        throw error(reference, "schema-redefine-reference", `src-redefine.${clause}`);
      }
      this.#selfReferences.set(reference, original);
    }
    node.original = original;
    original.replaced = true;
    this.of(space).set(key, node);
    this.definitions.push(node);
  }
}

function spaceOf({ name }: SchemaNode): Space {
  return name.endsWith("Type") ? "type" : name === "unique" || name === "keyref" ? "key" : name as Space;
}

function keyOfNode(node: SchemaNode): string {
  return keyOf(node.document.target, node.attributes.name!);
}

function duplicate(node: SchemaNode, { document, line }: SchemaNode): XmlError {
  const other = document.url ? `${document.url}:${line}` : `line ${line}`;
  return error(node, "schema-duplicate", "sch-props-correct.2", { space: spaceOf(node), other });
}

function outline(document: SchemaDocument): string {
  return document.outline ??= JSON.stringify(
    document.nodes.map(({ name, attributes, children }) => [name, attributes, children.length]),
  );
}

/** QName Interpretation. In a chameleon, the including document's namespace stands for none. */
function expand(node: SchemaNode, reference: string): [uri: string | null, name: string] {
  const colon = reference.indexOf(":");
  const uri = node.context.lookupNamespace(colon < 0 ? null : reference.slice(0, colon));
  if (uri === null && colon >= 0) throw error(node, "schema-unbound-prefix", "src-qname.1.1", { reference });
  const { nodes, target } = node.document;
  return [uri ?? (nodes[0].attributes.targetNamespace ? null : target), reference.slice(colon + 1)];
}
