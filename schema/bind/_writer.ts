/** Writes objects by a schema. Each element with children is a generator, on a stack of our own. */
import { XmlError } from "../../core/errors.ts";
import type { WriterHost } from "../../objects/_binding.ts";
import type { StringifyOptions } from "../../objects/options.ts";
import type { Markup } from "../../write/_markup.ts";
import type { Producer } from "../../write/_markup_stream.ts";
import type { SchemaComponents } from "../_components.ts";
import { anyType } from "../_types.ts";
import { documentFormOf, type Field, formOf } from "./_form.ts";
import { bindError } from "./_messages.ts";
import { Namespaces } from "./_namespaces.ts";
import { findOrder } from "./_order.ts";
import { Output } from "./_output.ts";
import { type ChildPart, isRecord, isRepeated, type Parts, type Qualify, type Refuse, Splitter } from "./_splitter.ts";
import { survey } from "./_survey.ts";

/** Yields a task to run first, a promise to get the result of, or nothing after a bit of work. */
type Task = Generator<Task | Promise<unknown> | undefined, void, unknown>;

export class SchemaWriter implements Producer {
  readonly #output: Output;
  readonly #splitter: Splitter;
  readonly #host: WriterHost;
  readonly #tasks: Task[];
  /** The objects of the open elements. */
  readonly #ancestors = new Set<unknown>();
  /** The iterators that have not ended. */
  readonly #iterators: (Iterator<unknown> | AsyncIterator<unknown>)[] = [];
  #awaited: unknown;

  constructor(schema: SchemaComponents, value: unknown, markup: Markup, options: StringifyOptions, host: WriterHost) {
    const { prefixes, messages } = options;
    const namespaces = new Namespaces(schema, prefixes);
    this.#output = new Output(schema, namespaces, markup, host, messages);
    this.#splitter = new Splitter(schema, namespaces, host, this.#refuse);
    this.#host = host;
    this.#tasks = [this.#document(value, !!options.fragment)];
  }

  step(): boolean | Promise<boolean> {
    const tasks = this.#tasks;
    const next = tasks.at(-1)?.next(this.#awaited);
    if (next?.value instanceof Promise) return next.value.then((result) => (this.#awaited = result, tasks.length > 0));
    if (next?.value) tasks.push(next.value);
    else if (next?.done) tasks.pop();
    return tasks.length > 0;
  }

  cancel(): Promise<unknown> {
    this.#tasks.length = 0;
    const iterators = this.#iterators.splice(0).reverse();
    return Promise.all(iterators.map((iterator) => new Promise((resolve) => resolve(iterator.return?.()))));
  }

  readonly #refuse: Refuse = (code, details, key) => {
    throw this.#output.located(bindError(code, details), key);
  };

  readonly #qualify: Qualify = (uri, name) => this.#output.namespaces.value(uri, name);

  *#document(value: unknown, fragment: boolean): Task {
    const { schema, host: { attributePrefix } } = this.#splitter;
    let form = documentFormOf(schema);
    // A root that has an `xsi:type` needs no declaration.
    const isTyped = (root: unknown) => isRecord(root) && root[attributePrefix + "xsi:type"] != null;
    if (isRecord(value) && Object.values(value).every(isTyped)) {
      form = { ...form, wildcards: formOf(anyType()).wildcards };
    }
    const parts: Parts = { form, attributes: [], children: [], textKey: null, text: undefined };
    if (isRecord(value)) this.#splitter.addKeys(parts, value);
    if (!isRecord(value) || parts.attributes.length > 0 || (!fragment && parts.children.length !== 1)) {
      throw this.#output.located(this.#host.error("object-root"));
    }
    for (const root of parts.children) {
      yield* this.#run(fragment ? { ...root, field: { ...root.field, max: Infinity } } : root);
    }
  }

  /** Writes an element, but for its children and its end tag, if it has children: for those it gives a task. */
  #element(field: Field, value: unknown): Task | undefined {
    const output = this.#output;
    const splitter = this.#splitter;
    const { namespaces, markup } = output;
    const { mark } = namespaces.scope;
    const parts = splitter.element(field, value);
    const { form, textKey } = parts;
    if (markup.depth === 0) {
      survey(splitter, field, value);
      namespaces.declareOnRoot(field.uri);
    }
    this.#checkRequired(parts);
    for (const { key, value, uri, name: localName, type } of parts.attributes) {
      const text = splitter.textOf(type, value, key, this.#qualify);
      const name = namespaces.prefixed(uri, localName);
      namespaces.attributes.push({ name, localName, uri, value: text });
      output.attributeKeys.set(name, key);
    }
    let text = parts.text == null ? "" : splitter.textOf(form.simple, parts.text, textKey, this.#qualify);
    const constraint = field.declaration?.valueConstraint;
    if (text === "" && parts.text != null && constraint?.text) {
      // An empty element would get the default, but one with a space does not.
      if (form.simple?.whiteSpace === "collapse") text = " ";
      else this.#refuse("field-empty", { expected: constraint.text }, textKey);
    }
    this.#guarded(() => {
      output.start(field);
      const isUnderKey = textKey !== null && (text !== "" || form.simple !== null);
      if (isUnderKey) output.keys.push(textKey);
      if (text !== "") output.text(text);
      if (parts.children.length === 0) output.end();
      if (isUnderKey) output.keys.pop();
    });
    if (parts.children.length > 0) return this.#content(value, parts.children, mark);
    namespaces.scope.restore(mark);
  }

  /** The validator would find these too, but would blame the next element. */
  #checkRequired({ form, attributes, children, text }: Parts): void {
    const missing = (key: string) => this.#refuse("field-missing", { key }, key);
    for (const [name, { required }] of form.attributes) {
      const key = required && this.#host.attributePrefix + name;
      if (key && !attributes.some((part) => part.key === key)) missing(key);
    }
    for (const field of text === null ? [] : form.required) {
      const value = children.find((part) => part.field === field)?.value;
      if (value === undefined || (field.max > 1 && Array.isArray(value) && value.length === 0)) missing(field.key);
    }
  }

  *#content(object: unknown, children: ChildPart[], mark: number): Task {
    const output = this.#output;
    if (this.#ancestors.has(object)) throw output.located(this.#host.error("object-cycle"));
    this.#ancestors.add(object);
    // The sort is stable, so where the model leaves the order open, as in a choice that repeats, the keys decide.
    children.sort((a, b) => a.field.first - b.field.first);
    if (children.every((part) => part.field.together)) { for (const part of children) yield* this.#run(part); }
    else yield* this.#interleave(children);
    this.#guarded(() => output.end());
    output.namespaces.scope.restore(mark);
    this.#ancestors.delete(object);
  }

  /** Writes all the elements under a key, or gives its items to `take`. */
  *#run({ key, field, value }: ChildPart, take = (item: unknown) => this.#element(field, item)): Task {
    const { keys } = this.#output;
    keys.push(key);
    if (!isRepeated(field, value)) yield take(value);
    else {
      const waits = !(Symbol.iterator in value);
      if (waits && !this.#host.canWait) throw this.#output.located(this.#host.error("object-async"));
      const iterator = waits ? value[Symbol.asyncIterator]() : value[Symbol.iterator]();
      this.#iterators.push(iterator);
      for (let index = 0;; index++) {
        const next = (waits ? yield Promise.resolve(iterator.next()) : iterator.next()) as IteratorResult<unknown>;
        if (next.done) break;
        keys.push(index);
        yield next.value === undefined ? undefined : take(next.value);
        keys.pop();
      }
      this.#iterators.pop();
    }
    keys.pop();
  }

  /** Writes children whose keys may have to take turns. To find out how, it reads all their lists first. */
  *#interleave(children: ChildPart[]): Task {
    const { keys, validator: { open } } = this.#output;
    const depth = keys.length;
    const runs = [];
    for (const part of children) {
      const items: [path: (string | number)[], value: unknown][] = [];
      yield* this.#run(part, (item) => void items.push([keys.slice(depth), item]));
      runs.push({ field: part.field, count: items.length, items: items.values() });
    }
    for (const index of findOrder(open.plan!.start!, runs)) {
      const { field, items } = runs[index];
      const [path, item] = items.next().value!;
      keys.push(...path);
      yield this.#element(field, item);
      keys.length = depth;
    }
  }

  /** The markup's own errors, as for a character that XML does not allow, have no path yet. */
  #guarded(write: () => void): void {
    try {
      write();
    } catch (error) {
      throw error instanceof XmlError && !("path" in error.details) ? this.#output.located(error) : error;
    }
  }
}
