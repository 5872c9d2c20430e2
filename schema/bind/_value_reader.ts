/** Makes values of the texts of simple types. */
import type { MessageTable } from "../../core/_message_table.ts";
import type { ValidatorHost } from "../../core/_scan_validator.ts";
import { detach } from "../../core/_strings.ts";
import type { BindCode } from "../../core/codes/bind.ts";
import type { BindingHost } from "../../objects/_binding.ts";
import type { SchemaComponents } from "../_components.ts";
import { keyOf } from "../_names.ts";
import { itemsOf, normalize } from "../datatypes/_white_space.ts";
import { memberTypeOf, type SimpleType, type ValueContext } from "../datatypes/mod.ts";
import { canonicalDecimal } from "../datatypes/primitives/_decimal.ts";
import { parseDouble } from "../datatypes/primitives/_float.ts";
import { OpenElement } from "../validate/_open_element.ts";

const MESSAGES: MessageTable<BindCode> = {
  validity: { "number-inexact": 'A number cannot hold all digits of "{value}"' },
};

/** A number holds any decimal of this many characters exactly. */
const SAFE_LENGTH = 15;

/** What an atomic type's values are. Those of `decimal`, `integer` and `long` are numbers only with `numbers`. */
export function kindOf({ primitive, builtIn }: SimpleType, numbers: boolean): "string" | "boolean" | "number" | "name" {
  if (primitive === "decimal") {
    return numbers || (builtIn !== "decimal" && /^(unsigned)?(int|short|byte)$/i.test(builtIn)) ? "number" : "string";
  }
  if (primitive === "float" || primitive === "double") return "number";
  return primitive === "boolean" ? primitive : primitive === "QName" || primitive === "NOTATION" ? "name" : "string";
}

export class ValueReader {
  readonly #schema: SchemaComponents;
  readonly #host: BindingHost;
  readonly #parse: ValidatorHost;

  constructor(schema: SchemaComponents, host: BindingHost, parse: ValidatorHost) {
    this.#schema = schema;
    this.#host = host;
    this.#parse = parse;
  }

  /** A text that has no type, or is not of its type and was let pass by `onInvalid`, stays a string. */
  read(type: SimpleType | null, text: string, open: OpenElement, context: ValueContext = this.#parse): unknown {
    if (type === null) return this.#kept(text);
    if (type.space === null) type = memberTypeOf(type, text, context);
    const value = normalize(text, type.whiteSpace);
    const { itemType, primitive } = type;
    if (primitive === "string") return this.#kept(value);
    if (itemType !== null) return itemsOf(value).map((item) => this.read(itemType, item, open, context));
    const kind = kindOf(type, this.#host.numbers);
    if (kind === "name") return this.expand(value, context);
    if (kind === "string" || !type.lexical!.test(value, context)) return this.#kept(value);
    if (kind === "boolean") return value === "true" || value === "1";
    if (primitive !== "decimal") return parseDouble(value);
    // Decimals have no negative zero.
    const number = Number(value) + 0;
    if (value.length <= SAFE_LENGTH || this.#host.scalarText(number) === canonicalDecimal(value)) return number;
    const details = { value, path: OpenElement.pathOf(open) };
    this.#parse.report(MESSAGES, "number-inexact", details, this.#parse.startTagPlace());
    return this.#kept(value);
  }

  /** A name as `{uri}name`. A `QName` value, which comes with its context, gets the caller's or the schema's prefix. */
  expand(text: string, context?: ValueContext): string {
    const name = text.trim();
    const colon = name.indexOf(":");
    const uri = (context ?? this.#parse).lookupNamespace(colon < 0 ? null : name.slice(0, colon));
    if (uri === null) return this.#kept(name);
    const { prefixes } = this.#host;
    const own = this.#schema.prefixes.get(uri);
    const prefix = context &&
      (Object.keys(prefixes).find((key) => key && prefixes[key] === uri) ?? (!Object.hasOwn(prefixes, own!) && own));
    return this.#kept(prefix ? `${prefix}:${name.slice(colon + 1)}` : keyOf(uri, name.slice(colon + 1)));
  }

  #kept(text: string): string {
    return this.#host.detach ? detach(text) : text;
  }
}
