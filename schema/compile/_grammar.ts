/** The schema for schemas (part 1, appendix A), as a table. */
import { isNcName, isQName } from "../../core/_chars.ts";
import { builtInType, checkValue, type ValueContext } from "../datatypes/mod.ts";
import { itemsOf } from "./_node.ts";

/** What one kind of element of a schema document may have. */
export interface Production {
  readonly attributes: ReadonlyMap<string, ValueType>;
  readonly required: readonly string[];
  /** The places for its children, in order. */
  readonly slots: readonly Slot[];
}

export interface Slot {
  /** The production for each name that may stand here. */
  readonly kinds: ReadonlyMap<string, string>;
  readonly optional: boolean;
  readonly repeats: boolean;
  /** Nothing may follow a child in this place. */
  readonly last: boolean;
}

/** A type of attribute values, with its name for messages. `null` takes any string, with its white space. */
export type ValueType = readonly [name: string, test: (value: string, context: ValueContext) => boolean] | null;

/**
 * For each kind of element, its attributes besides `id`, and its children after an optional annotation. A kind is a
 * name, with a variant after a colon. An attribute has `!` if it is required, and `=type` if its name does not tell its
 * type. A place for children ends in `?`, `*` or `+` as in a DTD, or in `$` if it is optional and excludes the rest.
 */
function sources(): Record<string, [attributes: string, children?: string]> {
  const occurs = "minOccurs maxOccurs";
  const declaration = "type default=string fixed=string";
  const particle = "group:ref|all|choice|sequence?";
  const members = "element:local|group:ref|choice|sequence|any*";
  const attributes = "attribute:local|attributeGroup:ref* anyAttribute?";
  const facets = "simpleType:local? minExclusive:facet|minInclusive:facet|maxExclusive:facet|maxInclusive:facet|" +
    "totalDigits:facet|fractionDigits:facet|length:facet|minLength:facet|maxLength:facet|whiteSpace:facet|" +
    "enumeration|pattern*";
  const element = "simpleType:local|complexType:local? unique|key|keyref*";
  const complex = `simpleContent|complexContent$ ${particle} ${attributes}`;
  const redefinable = "annotation|simpleType|complexType|group|attributeGroup";
  const wildcard = "namespace=namespaces processContents";
  return {
    schema: [
      "targetNamespace version finalDefault blockDefault=block attributeFormDefault=form elementFormDefault=form",
      `include|import|redefine|annotation* ${redefinable}|element|attribute|notation*`,
    ],
    include: ["schemaLocation!"],
    import: ["namespace schemaLocation"],
    redefine: ["schemaLocation!", `${redefinable}*`],
    annotation: ["", "appinfo|documentation*"],
    appinfo: ["source"],
    documentation: ["source"],
    notation: ["name! public system"],
    element: [`name! ${declaration} substitutionGroup nillable abstract final block`, element],
    "element:local": [`name ref ${declaration} ${occurs} nillable block form`, element],
    attribute: [`name! ${declaration}`, "simpleType:local?"],
    "attribute:local": [`name ref ${declaration} use form`, "simpleType:local?"],
    attributeGroup: ["name!", attributes],
    "attributeGroup:ref": ["ref!"],
    group: ["name!", "all:named|choice:named|sequence:named"],
    "group:ref": [`ref! ${occurs}`],
    all: [occurs, "element:local*"],
    "all:named": ["", "element:local*"],
    choice: [occurs, members],
    "choice:named": ["", members],
    sequence: [occurs, members],
    "sequence:named": ["", members],
    any: [`${wildcard} ${occurs}`],
    anyAttribute: [wildcard],
    complexType: ["name! mixed abstract final block=final", complex],
    "complexType:local": ["mixed", complex],
    simpleContent: ["", "restriction:simple|extension:simple"],
    complexContent: ["mixed", "restriction:complex|extension:complex"],
    "restriction:simple": ["base!", `${facets} ${attributes}`],
    "extension:simple": ["base!", attributes],
    "restriction:complex": ["base!", `${particle} ${attributes}`],
    "extension:complex": ["base!", `${particle} ${attributes}`],
    simpleType: ["name! final=simpleFinal", "restriction|list|union"],
    "simpleType:local": ["", "restriction|list|union"],
    restriction: ["base", facets],
    list: ["itemType", "simpleType:local?"],
    union: ["memberTypes", "simpleType:local*"],
    facet: ["value!=string fixed"],
    enumeration: ["value!=string"],
    pattern: ["value!=string"],
    unique: ["name!", "selector field+"],
    key: ["name!", "selector field+"],
    keyref: ["name! refer!", "selector field+"],
    selector: ["xpath!"],
    field: ["xpath!"],
  };
}

function valueTypes(): Record<string, ValueType> {
  const builtIn = (name: string): NonNullable<ValueType> => [
    name,
    (value, context) => !checkValue(builtInType(name)!, value, context),
  ];
  const oneOf = (...words: string[]): ValueType => [words.join(" | "), (value) => words.includes(value)];
  const setOf = (...words: string[]): ValueType => [
    `#all | (${words.join(" | ")})*`,
    (value) => value === "#all" || itemsOf(value).every((word) => words.includes(word)),
  ];
  const uri = builtIn("anyURI");
  const isCount = (value: string): boolean => /^(\+?\d+|-0+)$/.test(value);
  const groups: [string, ValueType][] = [
    ["string", null],
    ["version public xpath", ["token", () => true]],
    ["id name", ["NCName", isNcName]],
    ["ref type base itemType refer substitutionGroup", ["QName", isQName]],
    ["memberTypes", ["QName*", (value) => itemsOf(value).every(isQName)]],
    ["targetNamespace namespace schemaLocation source system", uri],
    ["nillable abstract mixed fixed", oneOf("true", "false", "1", "0")],
    ["minOccurs", ["nonNegativeInteger", isCount]],
    ["maxOccurs", ["nonNegativeInteger | unbounded", (value) => value === "unbounded" || isCount(value)]],
    ["form", oneOf("qualified", "unqualified")],
    ["use", oneOf("optional", "required", "prohibited")],
    ["processContents", oneOf("strict", "lax", "skip")],
    ["block", setOf("extension", "restriction", "substitution")],
    ["final", setOf("extension", "restriction")],
    ["simpleFinal", setOf("restriction", "list", "union")],
    ["finalDefault", setOf("extension", "restriction", "list", "union")],
    ["xml:lang", builtIn("language")],
    ["namespaces", [
      "##any | ##other | (anyURI | ##targetNamespace | ##local)*",
      (value, context) =>
        /^##(any|other)$/.test(value) ||
        itemsOf(value).every((item) => /^##(targetNamespace|local)$/.test(item) || uri[1](item, context)),
    ]],
  ];
  return Object.fromEntries(groups.flatMap(([names, type]) => itemsOf(names).map((name) => [name, type])));
}

let productions: Map<string, Production> | undefined;

export function productionOf(kind: string): Production {
  return (productions ??= parseProductions()).get(kind) ?? productions.get("facet")!;
}

function parseProductions(): Map<string, Production> {
  const types = valueTypes();
  const parsed = new Map<string, Production>();
  for (const [kind, [attributeList, children = ""]] of Object.entries(sources())) {
    const attributes = new Map([["xml:lang", types["xml:lang"]]]);
    if (attributeList !== "source") attributes.set("id", types.id);
    const required = [];
    for (const item of itemsOf(attributeList)) {
      const [name, type] = item.split(/!?=|!/);
      attributes.set(name, types[type || name]);
      if (item.includes("!")) required.push(name);
    }
    const annotated = kind !== "annotation" && !children.includes("annotation");
    const slots = [...annotated ? ["annotation?"] : [], ...itemsOf(children)].map((slot) => ({
      kinds: new Map(slot.match(/[\w:]+/g)!.map((child) => [child.split(":")[0], child])),
      optional: /[?*$]/.test(slot),
      repeats: /[*+]/.test(slot),
      last: slot.endsWith("$"),
    }));
    parsed.set(kind, { attributes, required, slots });
  }
  return parsed;
}
