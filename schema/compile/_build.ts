/** From the loaded documents to the checked components of a schema. */
import type { XmlError } from "../../core/errors.ts";
import type { ModelGroup, SchemaComponents } from "../_components.ts";
import { buildAttribute, listedAttributes } from "./_attributes.ts";
import { type Builders, Compiler } from "./_compiler.ts";
import { buildComplexType } from "./_complex_types.ts";
import { checkConsistent, checkUnambiguous } from "./_content_models.ts";
import { buildElement, completeElement } from "./_elements.ts";
import { buildIdentityConstraint, buildNotation } from "./_identity_constraints.ts";
import type { Loader } from "./_loader.ts";
import { buildModelGroup } from "./_particles.ts";
import { checkRedefinition, checkRestriction } from "./_restriction.ts";
import { buildSimpleType } from "./_simple_types.ts";
import { type Space, Symbols } from "./_symbols.ts";

const BUILDERS: Builders = {
  element: buildElement,
  attribute: buildAttribute,
  attributeGroup: listedAttributes,
  simpleType: buildSimpleType,
  complexType: buildComplexType,
  group: (compiler, node) => {
    const term = compiler.build<ModelGroup>(node.children[0]);
    compiler.models.push([node, { min: 1, max: 1, term }]);
    return term;
  },
  all: buildModelGroup,
  choice: buildModelGroup,
  sequence: buildModelGroup,
  unique: buildIdentityConstraint,
  key: buildIdentityConstraint,
  keyref: buildIdentityConstraint,
  notation: buildNotation,
};

/** A map that refuses changes, since all parses share it. */
class FrozenMap<Value> extends Map<string, Value> {
  constructor(entries: Iterable<[string, Value]>) {
    super();
    for (const [key, value] of entries) super.set(key, value);
  }

  override set(): never {
    return this.clear();
  }

  override delete(): never {
    return this.clear();
  }

  override clear(): never {
    throw new TypeError("A schema is read-only");
  }
}

export function buildComponents(loader: Loader, warn?: (warning: XmlError) => void): SchemaComponents {
  const symbols = new Symbols(loader, warn);
  const compiler = new Compiler(symbols, BUILDERS);
  for (const node of symbols.definitions) compiler.build(node);
  // The list grows meanwhile, by the declarations in anonymous types.
  for (const node of compiler.elements) completeElement(compiler, node);
  // This pass counts the steps of the slower one after it, so a schema that is too large is refused early.
  for (const [node, model] of compiler.models) checkConsistent(compiler, node, model);
  for (const [node, model] of compiler.models) if (node.name !== "group") checkUnambiguous(compiler, node, model);
  for (const [node, type] of compiler.restrictions) checkRestriction(compiler, node, type);
  for (const node of symbols.restrictions) checkRedefinition(compiler, node);

  const globals = <Component>(space: Space): ReadonlyMap<string, Component> =>
    new FrozenMap([...symbols.of(space)].map(([key, node]) => [key, node.component as Component]));
  return {
    elements: globals("element"),
    types: globals("type"),
    attributes: globals("attribute"),
    notations: globals("notation"),
    mainNamespaces: new Set(loader.roots.map(({ target }) => target)),
    prefixes: prefixesOf(loader),
  };
}

/** The first free prefix for each namespace, where a document comes before those that it refers to. */
function prefixesOf({ documents }: Loader): Map<string, string> {
  const prefixes = new Map<string, string>();
  const taken = new Set<string>();
  for (const [uri, prefix] of [...documents].flatMap((document) => document.prefixes)) {
    if (prefixes.has(uri) || taken.has(prefix)) continue;
    prefixes.set(uri, prefix);
    taken.add(prefix);
  }
  return prefixes;
}
