/** Builds objects by a schema from the events of a validating parse. */
import { isBlank, XMLNS_NAMESPACE } from "../../core/_chars.ts";
import { detach } from "../../core/_strings.ts";
import { NEW_VALIDATOR, type Schema, type ValidatingSchema } from "../../core/schema.ts";
import type { BindingHost, BoundBuilder } from "../../objects/_binding.ts";
import { objectsError } from "../../objects/_messages.ts";
import { type Fields, put } from "../../objects/_put.ts";
import { scalarText } from "../../objects/_scalars.ts";
import type { ObjectOptions } from "../../objects/options.ts";
import type { SchemaComponents } from "../_components.ts";
import { keyOf, XSI_NAMESPACE } from "../_names.ts";
import { anyType } from "../_types.ts";
import { itemsOf, normalize } from "../datatypes/_white_space.ts";
import { memberTypeOf, type SimpleType } from "../datatypes/mod.ts";
import { canonicalDecimal } from "../datatypes/primitives/_decimal.ts";
import { parseDouble } from "../datatypes/primitives/_float.ts";
import type { SchemaType } from "../validate/_schema_type.ts";
import { documentFormOf, type Field, findField, type Form, formOf, wildField, wildKey } from "./_form.ts";
import { bindError } from "./_messages.ts";
import { type NotedEvent, NotingValidator, SAFE_LENGTH } from "./_notes.ts";
import { kindOf, type ValueKind } from "./_values.ts";

/** What the builder has learnt of a child of some type, so that the next such child needs no look-up. */
interface Child {
  readonly field: Field;
  schemaType: SchemaType | undefined;
  form: Form;
  kind: ValueKind | null;
  /** The child that last came after this one, and the one that last came first in it. */
  next: Child | null;
  inner: Child | null;
}

/** An open element. The frame of each depth is used again by the next element there. */
class Frame {
  inner: Frame | null = null;
  event!: NotedEvent;
  child!: Child;
  form!: Form;
  /** `null` as long as the element may turn out to be just text. */
  object: Fields | null = null;
  /** The runs of text between its children that are not blank. */
  text = "";
  /** Its latest child, and the array that that went to. */
  last: Child | null = null;
  list: unknown[] | null = null;
  /** The furthest that a child has been in the content model. A field past that is sure to be new. */
  furthest = -1;

  constructor(readonly parent: Frame | null) {}
}

export class SchemaBuilder implements BoundBuilder {
  readonly schema: Schema;
  key = "";
  readonly #components: SchemaComponents;
  readonly #options: ObjectOptions;
  readonly #host: BindingHost;
  readonly #textKey: string;
  readonly #children = new Map<Field, Child>();
  readonly #attributeKeys = new Map<string, string>();
  #frame = new Frame(null);
  /** The text since the last tag, in an element that can have any. */
  #run = "";

  constructor(schema: SchemaComponents & Schema, options: ObjectOptions, host: BindingHost) {
    const noting: ValidatingSchema = {
      ...schema,
      [NEW_VALIDATOR]: (host) => new NotingValidator(schema, host, !!options.numbers),
    };
    this.schema = noting;
    this.#components = schema;
    this.#options = options;
    this.#host = host;
    this.#textKey = options.textKey ?? "#text";
  }

  start(event: NotedEvent): void {
    const parent = this.#frame;
    if (this.#run !== "") this.#endRun(parent);
    const { last } = parent;
    let child = last !== null ? last.next : parent.parent !== null ? parent.child.inner : null;
    if (child === null || child.field.name !== event.localName || child.field.uri !== event.uri || event.notes.wild) {
      child = this.#findChild(parent, event);
    }
    if (child.schemaType !== event.schemaType) {
      child.schemaType = event.schemaType;
      const { simple } = child.form = formOf(event.schemaType?.definition ?? anyType());
      child.kind = simple?.space ? kindOf(simple) : null;
      child.inner = null;
    }
    const frame = this.#frame = parent.inner ??= new Frame(parent);
    frame.event = event;
    frame.child = child;
    frame.form = child.form;
    frame.object = frame.last = null;
    frame.furthest = -1;
    if (event.attributes.length > 0) this.#addAttributes(frame);
  }

  text(value: string): void {
    const { form } = this.#frame;
    if (form.simple !== null || form.mixed) this.#run += value;
  }

  end(): unknown {
    const frame = this.#frame;
    const value = this.#valueOf(frame);
    const parent = this.#frame = frame.parent!;
    this.key = frame.child.field.key;
    if (parent.parent !== null) this.#addChild(parent, frame.child, value);
    return value;
  }

  #findChild(parent: Frame, { uri, localName, notes, depth }: NotedEvent): Child {
    const isTop = parent.parent === null;
    const form = isTop ? depth === 0 ? documentFormOf(this.#components) : formOf(anyType()) : parent.form;
    const declared = notes.wild ? undefined : findField(form, uri, localName);
    let child = declared && this.#children.get(declared);
    if (!child) {
      const field = declared ?? wildField(form, uri, localName);
      child = { field, schemaType: undefined, form: formOf(anyType()), kind: null, next: null, inner: null };
      if (!declared) return child;
      this.#children.set(declared, child);
    }
    if (parent.last !== null) parent.last.next = child;
    else if (!isTop && parent.child.form === form) parent.child.inner = child;
    return child;
  }

  #addAttributes(frame: Frame): void {
    const { attributes, notes } = frame.event;
    const declared = frame.form.attributes;
    for (const { uri, localName, value, schemaType } of attributes) {
      if (uri === XMLNS_NAMESPACE) continue;
      let name = localName;
      if (declared.get(name)?.declaration.uri !== uri) name = wildKey(declared, uri, localName);
      let typed;
      if (uri === XSI_NAMESPACE) {
        if (/^(s|noNamespaceS)chemaLocation$/.test(localName) || (localName === "nil" && !notes.undeclared)) continue;
        if (localName === "type") {
          [name, typed] = ["xsi:type", this.#expand(normalize(value, "collapse"), frame, false)];
        }
      }
      const type = (schemaType as SchemaType | undefined)?.definition as SimpleType | undefined;
      let key = this.#attributeKeys.get(name);
      if (key === undefined) {
        key = (this.#options.attributePrefix ?? "@") + name;
        if (declared.has(name)) this.#attributeKeys.set(name, key);
      }
      if (key === this.#textKey || frame.form.fields.has(key)) {
        throw objectsError("key-clash", { name: frame.event.name, key }, { messages: this.#options.messages });
      }
      put(frame.object ??= {}, key, typed ?? (type ? this.#read(type, null, value, frame) : this.#kept(value)));
    }
  }

  /** Ends a run of text in an element that has children. */
  #endRun(frame: Frame): void {
    if (!isBlank(this.#run)) {
      this.#host.orderLost(frame.event, null);
      frame.text += this.#run;
    }
    this.#run = "";
  }

  #valueOf(frame: Frame): unknown {
    const { object, form, event: { notes } } = frame;
    let text: unknown;
    if (frame.last !== null) {
      if (this.#run !== "") this.#endRun(frame);
      if (frame.text === "") return object;
      text = this.#kept(frame.text);
      frame.text = "";
    } else {
      const run = this.#run;
      this.#run = "";
      if (form.simple === null && !notes.nil && run === "") return object ?? (isUntyped(frame) ? "" : {});
      text = notes.nil ? null : form.simple ? this.#read(form.simple, frame.child.kind, run, frame) : this.#kept(run);
      if (object === null && (form.isText || text === null || isUntyped(frame))) return text;
    }
    const result = object ?? {};
    put(result, this.#textKey, text);
    return result;
  }

  #addChild(parent: Frame, child: Child, value: unknown): void {
    const { key, max, first } = child.field;
    const object = parent.object ??= {};
    const follows = parent.last !== null && parent.last.field.key === key;
    parent.last = child;
    if (follows && parent.list !== null) return void parent.list.push(value);
    if ((first > parent.furthest && child.field.declaration !== null) || !Object.hasOwn(object, key)) {
      parent.list = max > 1 ? [value] : null;
      put(object, key, parent.list ?? value);
      if (first > parent.furthest) parent.furthest = first;
      return;
    }
    if (!follows) this.#host.orderLost(parent.event, key);
    // A field that cannot repeat comes here only in an invalid document, of which nothing is to be lost either.
    const earlier = object[key];
    if (Array.isArray(earlier)) (parent.list = earlier).push(value);
    else put(object, key, parent.list = [earlier, value]);
  }

  /** The value of a text. One that is not of its type, which `onInvalid` has let pass, stays a string. */
  #read(type: SimpleType, kind: ValueKind | null, text: string, frame: Frame): unknown {
    const { notes } = frame.event;
    if (kind === null) kind = kindOf(type = memberTypeOf(type, text, notes));
    const value = normalize(text, type.whiteSpace);
    const { itemType } = type;
    if (itemType !== null) return itemsOf(value).map((item) => this.#read(itemType, null, item, frame));
    if (kind === "name") return this.#expand(value, frame, true);
    if (kind === "string" || (kind === "decimal" && !this.#options.numbers) || !type.lexical!.test(value, notes)) {
      return this.#kept(value);
    }
    if (kind === "boolean") return value === "true" || value === "1";
    if (type.primitive !== "decimal") return parseDouble(value);
    // Decimals have no negative zero.
    const number = Number(value) + 0;
    if (value.length <= SAFE_LENGTH || scalarText(number) === canonicalDecimal(value)) return number;
    const details = { value: detach(value.slice(0, 100)), path: notes.site?.path ?? "" };
    this.#host.invalid(
      bindError("number-inexact", details, { ...notes.site?.place, messages: this.#options.messages }),
    );
    return this.#kept(value);
  }

  /** A name as `{uri}name`, or if `prefixed`, with the caller's or the schema's prefix where there is one. */
  #expand(name: string, frame: Frame, prefixed: boolean): string {
    const colon = name.indexOf(":");
    const uri = frame.event.notes.lookupNamespace(colon < 0 ? null : name.slice(0, colon));
    if (uri === null) return this.#kept(name);
    const { prefixes = {} } = this.#options;
    const own = this.#components.prefixes.get(uri);
    const prefix = prefixed && (Object.keys(prefixes).find((key) => key && prefixes[key] === uri) ??
      (own && !Object.hasOwn(prefixes, own) && own));
    return this.#kept(prefix ? `${prefix}:${name.slice(colon + 1)}` : keyOf(uri, name.slice(colon + 1)));
  }

  #kept(text: string): string {
    return this.#host.detach ? detach(text) : text;
  }
}

/** Whether the schema says nothing of an element, which then is its text if it has nothing else. */
function isUntyped({ event, form }: Frame): boolean {
  return event.notes.undeclared && form.type === anyType();
}
