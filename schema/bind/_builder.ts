/** Validates the events of a parse, and builds objects of them in the same pass. */
import { isBlank, XMLNS_NAMESPACE } from "../../core/_chars.ts";
import type { ValidatorHost } from "../../core/_scan_validator.ts";
import type { StartElementEvent } from "../../core/events.ts";
import type { BindingHost, BoundBuilder } from "../../objects/_binding.ts";
import { type Fields, put } from "../../objects/_put.ts";
import type { SchemaComponents } from "../_components.ts";
import { XSI_NAMESPACE } from "../_names.ts";
import { anyType } from "../_types.ts";
import type { SimpleType } from "../datatypes/mod.ts";
import type { OpenElement } from "../validate/_open_element.ts";
import type { SchemaType } from "../validate/_schema_type.ts";
import { SchemaValidator } from "../validate/_validator.ts";
import { documentFormOf, type Field, findField, type Form, formOf, wildField, wildKey } from "./_form.ts";
import { ValueReader } from "./_value_reader.ts";

/** An open element. The frame of each depth is used again by the next element there. */
class Frame {
  inner: Frame | null = null;
  open!: OpenElement;
  /** `null` for an outermost element other than the root, whose key nobody asks for. */
  field: Field | null = null;
  form!: Form;
  /** `null` as long as the element may turn out to be just text. */
  object: Fields | null = null;
  /** The runs of text between its children that are not blank. */
  text = "";
  /** The field of its latest child, and the array that that went to. */
  last: Field | null = null;
  list: unknown[] | null = null;
  /** The furthest that a child has been in the content model. A declared field past that is sure to be new. */
  furthest = -1;

  constructor(readonly parent: Frame | null) {}
}

export class SchemaBuilder implements BoundBuilder {
  readonly validator: SchemaValidator;
  key = "";
  readonly #schema: SchemaComponents;
  readonly #host: BindingHost;
  readonly #values: ValueReader;
  #frame = new Frame(null);
  /** The text since the last tag, in an element that can have any. */
  #run = "";

  constructor(schema: SchemaComponents, host: BindingHost, parse: ValidatorHost) {
    this.validator = new SchemaValidator(schema, parse);
    this.#schema = schema;
    this.#host = host;
    this.#values = new ValueReader(schema, host, parse);
  }

  start(event: StartElementEvent): void {
    const parent = this.#frame;
    if (this.#run !== "") this.#endRun(parent);
    const frame = this.#frame = parent.inner ??= new Frame(parent);
    const open = frame.open = this.validator.open;
    const field = frame.field = this.#fieldOf(parent, open);
    const type = open.plan === null ? anyType() : open.plan.type;
    frame.form = field === null ? formOf(type) : field.form?.type === type ? field.form : field.form = formOf(type);
    frame.object = frame.last = null;
    frame.furthest = -1;
    if (event.attributes.length > 0) this.#addAttributes(frame, event);
  }

  text(value: string): void {
    const { form } = this.#frame;
    if (form.simple !== null || form.mixed) this.#run += value;
  }

  end(): unknown {
    const frame = this.#frame;
    const value = this.#valueOf(frame);
    const parent = this.#frame = frame.parent!;
    if (parent.parent !== null) this.#addChild(parent, frame.field!, value);
    else this.key = frame.field?.key ?? "";
    return value;
  }

  #fieldOf({ parent, form, last }: Frame, { uri, localName, wild, depth }: OpenElement): Field | null {
    if (parent === null) {
      if (depth > 0) return null;
      form = documentFormOf(this.#schema);
    }
    // Records repeat, so what followed a field the last time is likely to again.
    const { likely } = last ?? form;
    if (likely !== null && likely.name === localName && likely.uri === uri && !wild) return likely;
    const field = wild ? undefined : findField(form, uri, localName);
    return field ? (last ?? form).likely = field : wildField(form, uri, localName);
  }

  #addAttributes(frame: Frame, event: StartElementEvent): void {
    const { open, form: { attributes: declared, fields } } = frame;
    const host = this.#host;
    for (const { uri, localName, value, schemaType } of event.attributes) {
      if (uri === XMLNS_NAMESPACE) continue;
      let name = declared.get(localName)?.declaration.uri === uri ? localName : wildKey(declared, uri, localName);
      if (uri === XSI_NAMESPACE) {
        if (localName.endsWith("chemaLocation") || (localName === "nil" && open.declaration !== null)) continue;
        if (localName === "type") name = "xsi:type";
      }
      const key = host.attributeKey(name);
      if (key === host.textKey || fields.has(key)) throw host.keyClash(open.depth, key);
      const type = (schemaType as SchemaType | undefined)?.definition as SimpleType | undefined;
      const values = this.#values;
      put(
        frame.object ??= {},
        key,
        name === "xsi:type" ? values.expand(value) : values.read(type ?? null, value, open),
      );
    }
  }

  /** Ends a run of text in an element that has children. */
  #endRun(frame: Frame): void {
    if (!isBlank(this.#run)) {
      this.#host.orderLost(frame.open.depth, null);
      frame.text += this.#run;
    }
    this.#run = "";
  }

  #valueOf(frame: Frame): unknown {
    const { object, form, open } = frame;
    let text: unknown;
    if (frame.last !== null) {
      if (this.#run !== "") this.#endRun(frame);
      if (frame.text === "") return object;
      text = this.#values.read(null, frame.text, open);
      frame.text = "";
    } else {
      const constraint = this.#run === "" ? open.declaration?.valueConstraint : null;
      const run = constraint?.text ?? this.#run;
      this.#run = "";
      // An element that the schema says nothing of is its text, if it has nothing else.
      const isText = form.isText || (open.declaration === null && form.type === anyType());
      if (form.simple === null && run === "" && !open.nil) return object ?? (isText ? "" : {});
      text = open.nil ? null : this.#values.read(form.simple, run, open, constraint?.context);
      if (object === null && (isText || open.nil)) return text;
    }
    const result = object ?? {};
    put(result, this.#host.textKey, text);
    return result;
  }

  #addChild(parent: Frame, field: Field, value: unknown): void {
    const { key, first } = field;
    const object = parent.object ??= {};
    const follows = parent.last !== null && parent.last.key === key;
    parent.last = field;
    if (follows && parent.list !== null) return void parent.list.push(value);
    if ((first > parent.furthest && field.declaration !== null) || !Object.hasOwn(object, key)) {
      if (field.max > 1) value = parent.list = [value];
      else parent.list = null;
      put(object, key, value);
      if (first > parent.furthest) parent.furthest = first;
      return;
    }
    if (!follows) this.#host.orderLost(parent.open.depth, key);
    // A field that cannot repeat comes here only in an invalid document, of which nothing is to be lost either.
    const earlier = object[key];
    if (Array.isArray(earlier)) (parent.list = earlier).push(value);
    else put(object, key, parent.list = [earlier, value]);
  }
}
