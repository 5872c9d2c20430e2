/** Takes the value of one element apart by its type: into attributes, text and children. */
import { printable } from "../../core/_strings.ts";
import type { BindCode } from "../../core/codes/bind.ts";
import type { XmlErrorDetails } from "../../core/errors.ts";
import type { WriterHost } from "../../objects/_binding.ts";
import type { Fields } from "../../objects/_put.ts";
import { isList } from "../../objects/_scalars.ts";
import type { SchemaComponents, TypeDefinition } from "../_components.ts";
import { keyOf, XSI_NAMESPACE } from "../_names.ts";
import { anyType, findType } from "../_types.ts";
import { wildcardAllows } from "../_wildcards.ts";
import { nameOf, shortList } from "../datatypes/_problem.ts";
import { itemsOf, normalize } from "../datatypes/_white_space.ts";
import { builtInType, HOLDS_NOTATION, HOLDS_QNAME, memberTypeOf, type SimpleType } from "../datatypes/mod.ts";
import { type Field, type Form, formOf, formOfSkipped, splitKey, wildField } from "./_form.ts";
import type { Namespaces } from "./_namespaces.ts";
import { kindOf, respell } from "./_values.ts";

/** A key with its value. */
export interface Part {
  readonly key: string;
  readonly value: unknown;
}

export interface AttributePart extends Part {
  readonly uri: string | null;
  readonly name: string;
  readonly type: SimpleType | null;
}

export interface ChildPart extends Part {
  readonly field: Field;
}

export interface Parts {
  readonly form: Form;
  readonly attributes: AttributePart[];
  readonly children: ChildPart[];
  /** The key of the text is `null` if the value is its text. */
  textKey: string | null;
  text: unknown;
}

/** Throws for the current element, or for one of its keys. */
export type Refuse = (code: BindCode, details: XmlErrorDetails, key?: string | null) => never;

export type Qualify = (uri: string | null, name: string) => string;

/** For telling the members of a union apart before any prefix is declared. */
const ANY_PREFIX = { lookupNamespace: () => "" };

export class Splitter {
  constructor(
    readonly schema: SchemaComponents,
    readonly namespaces: Namespaces,
    readonly host: WriterHost,
    readonly refuse: Refuse,
  ) {}

  element(field: Field, value: unknown): Parts {
    const { schema } = this;
    const { uri, name, skipped } = field;
    const declaration = field.declaration ?? (skipped ? undefined : schema.elements.get(keyOf(uri, name)));
    const isObject = isRecord(value);
    const typeKey = this.host.attributePrefix + "xsi:type";
    const type = isObject && !skipped && value[typeKey] != null ? this.#typeOf(value, typeKey) : declaration?.type;
    const form = skipped ? formOfSkipped() : formOf(type ?? anyType());
    const parts: Parts = { form, attributes: [], children: [], textKey: null, text: value };
    if (isObject) this.addKeys(parts, value);
    else if (!form.simple && !form.mixed && value !== null && value !== "") {
      this.refuse("field-wrong-kind", { found: describe(value), expected: "an object" });
    }
    if (parts.text === null && declaration) {
      const key = this.host.attributePrefix + "xsi:nil";
      parts.attributes.push({ key, value: "true", uri: XSI_NAMESPACE, name: "nil", type: null });
    }
    return parts;
  }

  addKeys(parts: Parts, object: Fields): void {
    const { host: { attributePrefix: prefix }, schema } = this;
    const { form, attributes, children } = parts;
    parts.textKey = this.host.textKey;
    parts.text = undefined;
    for (const key of Object.keys(object)) {
      const value = object[key];
      const rest = key.startsWith(prefix) ? key.slice(prefix.length) : null;
      if (value === undefined) continue;
      const field = form.fields.get(key);
      const use = field || rest === null ? undefined : form.attributes.get(rest);
      if (field) children.push({ key, value, field });
      else if (key === this.host.textKey && (form.simple || form.mixed || value === null)) parts.text = value;
      else if (use) {
        const { uri, name, type } = use.declaration;
        if (value !== null) attributes.push({ key, value, uri, name, type });
      } else if (rest === "xsi:type") {
        if (value !== null) {
          attributes.push({ key, value, uri: XSI_NAMESPACE, name: "type", type: builtInType("QName")! });
        }
      } else if (rest !== null && (prefix !== "" || form.wildcards.size === 0)) {
        const [uri, name] = splitKey(rest);
        if (uri !== XSI_NAMESPACE && !(form.attributeWildcard && wildcardAllows(form.attributeWildcard, uri))) {
          this.#unknown(form, key);
        }
        const type = form.attributeWildcard?.process !== "skip" && schema.attributes.get(keyOf(uri, name))?.type ||
          null;
        if (value !== null) attributes.push({ key, value, uri, name, type });
      } else {
        const field = wildField(form, ...splitKey(key));
        if (field.max === 0) this.#unknown(form, key);
        children.push({ key, value, field });
      }
    }
  }

  /** The text of a value. `qualify` spells each `QName` in it. */
  textOf(type: SimpleType | null, value: unknown, key: string | null, qualify: Qualify): string {
    const hasNames = type !== null && (type.holds & (HOLDS_QNAME | HOLDS_NOTATION)) !== 0;
    if (typeof value === "string" && !hasNames) return value;
    const wrong = (value: unknown, expected: string) =>
      this.refuse("field-wrong-kind", { found: describe(value), expected }, key);
    const itemType = type?.itemType ?? type?.memberTypes.find((member) => member.itemType)?.itemType;
    if (itemType && Array.isArray(value)) {
      return value.map((item) => {
        const text = this.textOf(itemType, item, key, qualify);
        return /^$|[ \t\n\r]/.test(text) ? wrong(item, "an item with no white space") : text;
      }).join(" ");
    }
    const special = typeof value === "number" ? `${value}`.replace("Infinity", "INF") : undefined;
    let text = this.host.scalarText(value) ?? special ?? wrong(value, type ? `a value of ${nameOf(type)}` : "text");
    if (type !== null && text !== value) text = respell(type, value, text, ANY_PREFIX);
    if (!hasNames) return text;
    const member = memberTypeOf(type, text, ANY_PREFIX);
    const collapsed = normalize(text, "collapse");
    if (member.itemType) return this.textOf(member, itemsOf(collapsed), key, qualify);
    if (member !== type && kindOf(member, false) !== "name") return text;
    return qualify(...this.namespaces.resolve(collapsed) ?? this.refuse("field-unbound-prefix", { value: text }, key));
  }

  #typeOf(object: Fields, key: string): TypeDefinition {
    const name = this.namespaces.resolve(String(object[key]));
    return name && findType(this.schema, ...name) ||
      this.refuse("field-wrong-kind", { found: describe(object[key]), expected: "the {uri}name of a type" }, key);
  }

  /** Lists first the keys that start most like the wrong one. */
  #unknown(form: Form, key: string): never {
    const known = [
      ...form.fields.keys(),
      ...[...form.attributes.keys()].map((name) => this.host.attributePrefix + name),
    ];
    if (form.simple) known.push(this.host.textKey);
    const bare = (text: string) => text.replace(/^.*[}:]|^\W/, "").toLowerCase();
    const likeness = (other: string) => [...bare(other) + "\0"].findIndex((char, i) => char !== bare(key)[i]);
    const expected = shortList(known.sort((a, b) => likeness(b) - likeness(a))) || "{}";
    return this.refuse("field-unknown", { key: printable(key.slice(0, 100)), expected }, key);
  }
}

/** Whether a value has its data in its keys, unlike a `Date`, a `URL` or a list. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null || isList(value)) return false;
  return Object.prototype.toString.call(value) === "[object Object]" && typeof (value as Fields).toJSON !== "function";
}

/** Whether the value under a field's key holds several elements. A list type's own array does not. */
export function isRepeated(field: Field, value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return field.max > 1 && isList(value) && !(value instanceof Uint8Array);
}

/** For a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(printable(value.slice(0, 40)));
  return isList(value)
    ? "a list"
    : isRecord(value)
    ? "an object"
    : typeof value === "function"
    ? "a function"
    : String(value);
}
