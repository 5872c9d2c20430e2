/** The path language. */
import { isSpace, nameEnd } from "../core/_chars.ts";
import { describeChar, printable } from "../core/_strings.ts";
import type { SelectCode } from "../core/codes/select.ts";
import { XmlError } from "../core/errors.ts";
import { type NameTest, nameTest, type Path, type Predicate, type Step } from "./_step.ts";
import type { SelectOptions } from "./options.ts";
import { selectError } from "./_messages.ts";

/** A `pattern` starts at the document. The others start at a match, and only `text` may end in an attribute. */
export type PathKind = "pattern" | "text" | "record";

/** Throws a `usage` error that points into `text` unless it is a path of that kind. */
export function compilePath(text: string, kind: PathKind, options: SelectOptions): Path {
  const { prefixes = {}, messages } = options;
  if (typeof text !== "string") {
    throw selectError("invalid-path-argument", { name: "path", expected: "a string" }, { messages });
  }
  if (!isRecord(prefixes) || Object.values(prefixes).some((uri) => typeof uri !== "string")) {
    throw new XmlError("invalid-option", { name: "prefixes", expected: "an object of namespace URIs" }, { messages });
  }
  return new Compiler(text, kind, options).path();
}

/** Whether `value` is an object whose entries can be listed, which those of a `Map` cannot. */
export function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

class Compiler {
  readonly #text: string;
  readonly #kind: PathKind;
  readonly #options: SelectOptions;
  #at = 0;

  constructor(text: string, kind: PathKind, options: SelectOptions) {
    this.#text = text;
    this.#kind = kind;
    this.#options = options;
  }

  /** Path ::= Branch ('|' Branch)* */
  path(): Path {
    const branches = [this.#branch()];
    while (this.#eat("|")) branches.push(this.#branch());
    if (this.#at < this.#text.length) throw this.#error();
    return branches;
  }

  /** Branch ::= ('/' | '//')? Steps in a pattern, and '.' (('/' | '//') Steps)? | Steps in a shape */
  #branch(): Step | null {
    if (this.#kind === "pattern") return this.#steps(this.#eat("//") || !this.#eat("/"));
    if (this.#eat("/")) throw this.#error("absolute-field", this.#at - 1);
    if (!this.#eat(".")) return this.#steps(false);
    const deep = this.#eat("//");
    return deep || this.#eat("/") ? this.#steps(deep) : null;
  }

  /** Steps ::= Step (('/' | '//') Step)* */
  #steps(deep: boolean): Step {
    const first = this.#step(deep, true);
    let last = first;
    while (!last.attribute && ((deep = this.#eat("//")) || this.#eat("/"))) {
      last = last.next = this.#step(deep, last.anchored && !last.deep);
    }
    return first;
  }

  /** Step ::= NameTest Predicate* | '@' QName */
  #step(deep: boolean, anchored: boolean): Step {
    const attribute = this.#eat("@");
    if (attribute && this.#kind !== "text") throw this.#error("attribute-in-path", this.#at - 1);
    const test = this.#nameTest(attribute);
    const predicates: Predicate[] = [];
    while (!attribute && this.#eat("[")) {
      predicates.push(this.#predicate());
      if (!this.#eat("]")) throw this.#error("invalid-predicate");
    }
    return { deep, anchored, attribute, test, predicates, next: null };
  }

  /** Predicate ::= '[' ([1-9] [0-9]* | '@' QName ('=' Literal)?) ']' */
  #predicate(): Predicate {
    if (!this.#eat("@")) return { position: Number(this.#operand(/[1-9]\d*/y)) };
    const test = this.#nameTest(true);
    if (!this.#eat("=")) return test;
    const value = this.#operand(/'[^']*'|"[^"]*"/y).slice(1, -1);
    return (attribute) => test(attribute) && attribute.value === value;
  }

  #operand(pattern: RegExp): string {
    pattern.lastIndex = this.#skipSpace();
    const found = pattern.exec(this.#text);
    if (!found) throw this.#error("invalid-predicate");
    this.#at = pattern.lastIndex;
    return found[0];
  }

  /** NameTest ::= QName | '*' | NCName ':*' | '*:' NCName */
  #nameTest(attribute: boolean): NameTest {
    this.#skipSpace();
    let prefix = "";
    let local = this.#name(!attribute);
    if (this.#text[this.#at] === ":") {
      this.#at++;
      prefix = local;
      local = this.#name(!attribute && prefix !== "*");
    }
    const { prefixes = {} } = this.#options;
    // An attribute with no prefix is in no namespace, whatever the default one is.
    const bound = Object.hasOwn(prefixes, prefix) && !(attribute && prefix === "");
    return nameTest(prefix, local, bound ? prefixes[prefix] : undefined);
  }

  /** NCName | '*' */
  #name(wildcard: boolean): string {
    const text = this.#text;
    const at = this.#at;
    const name = wildcard && text[at] === "*" ? "*" : text.slice(at, nameEnd(text, at)).split(":")[0];
    if (name === "") throw this.#error();
    this.#at += name.length;
    return name;
  }

  #skipSpace(): number {
    while (isSpace(this.#text.charCodeAt(this.#at))) this.#at++;
    return this.#at;
  }

  #eat(token: string): boolean {
    const found = this.#text.startsWith(token, this.#skipSpace());
    if (found) this.#at += token.length;
    return found;
  }

  #error(code?: SelectCode, at = this.#at): XmlError {
    const path = printable(this.#text);
    const found = at < path.length ? describeChar(this.#text, at) : "";
    return selectError(
      code ?? (found ? "invalid-path" : "unfinished-path"),
      { path, found },
      { column: at + 1, excerpt: `${path}\n${" ".repeat(at)}^`, messages: this.#options.messages },
    );
  }
}
