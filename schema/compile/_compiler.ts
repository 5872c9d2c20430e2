/** The state of one compilation: it builds each node once, and finds circular definitions. */
import type { ComplexType, Particle } from "../_components.ts";
import { checkLimit } from "./_limits.ts";
import { nodeErrorsOf, SchemaNode } from "./_node.ts";
import type { Space, Symbols } from "./_symbols.ts";

const error = /* @__PURE__ */ nodeErrorsOf({
  schema: { "schema-circular": "The <{element}> {name} is defined in terms of itself" },
});

const RULES_ON_CIRCLES: Record<string, string> = {
  simpleType: "st-props-correct.2",
  complexType: "ct-props-correct.3",
  attributeGroup: "src-attribute_group.3",
  group: "mg-props-correct.2",
  element: "e-props-correct.6",
};

/** A component while it is being built. */
export type Draft<Component> = { -readonly [Key in keyof Component]: Component[Key] };

/** For each name of an element of a schema document, the function that makes its component. */
export type Builders = Readonly<Record<string, (compiler: Compiler, node: SchemaNode) => unknown>>;

export class Compiler {
  /** The element declarations that still need their type. They wait, since content may refer to what holds it. */
  readonly elements: SchemaNode[] = [];
  /** The content models and the restrictions, which can be checked only when all components are complete. */
  readonly models: [SchemaNode, Particle][] = [];
  readonly restrictions: [SchemaNode, ComplexType][] = [];
  /** Where each particle and attribute use comes from. */
  readonly origins = new Map<object, SchemaNode>();
  readonly #builders: Builders;
  #depth = 0;
  /** The greatest height among what the node that is being built has needed so far. */
  #height = 0;
  #steps = 0;

  constructor(readonly symbols: Symbols, builders: Builders) {
    this.#builders = builders;
  }

  /** The component of a node. */
  build<Component>(node: SchemaNode): Component {
    if (node.height < 0) throw error(node, "schema-circular", RULES_ON_CIRCLES[node.name]);
    if (node.height === 0) {
      const outer = this.#height;
      checkLimit("schema-max-depth", ++this.#depth, node);
      this.#height = 0;
      node.height = -1;
      node.component = this.#builders[node.name](this, node);
      // The stack is shallow if a chain is defined from its base up, but the chain is just as long.
      checkLimit("schema-max-depth", node.height = this.#height + 1, node);
      this.#height = outer;
      this.#depth--;
    }
    if (node.height > this.#height) this.#height = node.height;
    return node.component as Component;
  }

  /** The component that a QName on `node` names. */
  resolve<Component>(node: SchemaNode, reference: string, space: Space): Component {
    const found = this.symbols.resolve(node, reference, space);
    return found instanceof SchemaNode ? this.build(found) : found as Component;
  }

  /** Counts work that can grow faster than the schema's text. */
  spend(steps: number, node: SchemaNode): void {
    checkLimit("schema-max-steps", this.#steps += steps, node);
  }
}
