/** The grammar of Selectors Level 4: a function for each production, which returns its test. */
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import { Cursor } from "./_cursor.ts";
import { nth } from "./_positions.ts";
import * as tests from "./_tests.ts";
import type { Test } from "./_tests.ts";

// Tests call each other once for each level and each combinator, so these two keep the stack small.
const MAX_NESTING = 32;
const MAX_COMBINATORS = 512;

const NAMESPACE = /\*?\|(?!=)/y;
const AN_PLUS_B = /(odd)|(even)|([+-]?)(\d*)n(?:[ \t\n]*([+-])[ \t\n]*(\d+))?|([+-]?\d+)/iy;
const POSITIONAL = /^(first|last|only|nth|nth-last)-(child|of-type)$/;

interface Parse {
  readonly cursor: Cursor;
  nesting: number;
  combinators: number;
}

/**
 * Compiles a selector list, or throws a `SyntaxError` DOMException. The matcher remembers what it learns about the tree,
 * so it serves one query: one `scope`, and no mutation between its calls.
 */
export function compileSelector(text: string): (element: Element, scope: Node) => boolean {
  const cursor = new Cursor(String(text));
  const test = selectorList({ cursor, nesting: 0, combinators: 0 });
  if (cursor.peek()) cursor.fail(`unexpected ${cursor.peek()}`);
  return test;
}

/** list ::= complex (',' complex)* */
function selectorList(parse: Parse): Test {
  const options: Test[] = [];
  do {
    if (!parse.nesting) parse.combinators = 0;
    options.push(complexSelector(parse));
  } while (parse.cursor.eat(","));
  return tests.any(options);
}

/** complex ::= compound (('>' | '+' | '~' | S) compound)* */
function complexSelector(parse: Parse): Test {
  const { cursor } = parse;
  cursor.space();
  let test = compoundSelector(parse);
  for (;;) {
    const spaced = cursor.space();
    const combinator = cursor.match(/[>+~]/y)?.[0];
    if (!combinator && (!spaced || ",)".includes(cursor.peek()))) return test;
    if (++parse.combinators > MAX_COMBINATORS) cursor.fail(`more than ${MAX_COMBINATORS} combinators`);
    cursor.space();
    const reach = combinator === ">" || combinator === "+" ? tests.adjacent : tests.somewhere;
    const step = combinator === "+" || combinator === "~" ? tests.previous : tests.parent;
    test = compoundSelector(parse, reach(step, test));
  }
}

/** compound ::= type? ('#' name | '.' name | attribute | pseudo-class)*, and not empty */
function compoundSelector(parse: Parse, context?: Test): Test {
  const { cursor } = parse;
  const parts = typeSelector(cursor);
  for (let mark; (mark = cursor.match(/#(?!\/)|[.[:]/y)?.[0]);) {
    if (mark === "[") parts.push(attributeSelector(cursor));
    else if (mark === ":") parts.push(pseudoClass(parse));
    else {
      const [name, operator] = mark === "#" ? ["id", ""] : ["class", "~"];
      const wanted = requireName(cursor);
      parts.push(tests.attribute(name, false, (value) => tests.compare(operator, value, wanted)));
    }
  }
  if (!parts.length) cursor.fail("expected a selector");
  return tests.all(context ? [...parts, context] : parts);
}

/** type ::= ('*'? '|')? (name | '*') */
function typeSelector(cursor: Cursor): Test[] {
  const namespace = cursor.match(NAMESPACE)?.[0];
  const parts: Test[] = namespace === "|" ? [(element) => !element.namespaceURI] : [];
  if (cursor.eat("*")) return [...parts, () => true];
  const name = namespace ? requireName(cursor) : cursor.identifier();
  refusePrefix(cursor);
  return name === null ? parts : [...parts, (element) => element._localName === name];
}

/** attribute ::= '[' ('*'? '|')? name ([~|^$*]? '=' (name | string) 'i'?)? ']' */
function attributeSelector(cursor: Cursor): Test {
  cursor.space();
  const anyNamespace = cursor.match(NAMESPACE)?.[0] === "*|";
  const name = requireName(cursor);
  refusePrefix(cursor);
  cursor.space();
  const operator = cursor.match(/([~|^$*]?)=/y)?.[1];
  let accepts = (_: string): boolean => true;
  if (operator !== undefined) {
    cursor.space();
    const written = cursor.string() ?? cursor.identifier() ?? cursor.fail("expected a name or a quoted value");
    cursor.space();
    const fold = cursor.match(/i/iy) ? asciiLowerCase : String;
    const wanted = fold(written);
    accepts = (value) => tests.compare(operator, fold(value), wanted);
    cursor.space();
  }
  cursor.close("]");
  return tests.attribute(name, anyNamespace, accepts);
}

/** pseudo-class ::= ':' name ('(' argument ')')? */
function pseudoClass(parse: Parse): Test {
  const { cursor } = parse;
  const name = asciiLowerCase(requireName(cursor));
  if (name === "root") return tests.isRoot;
  if (name === "scope") return tests.isScope;
  if (name === "empty") return tests.isEmpty;
  if (name === "is" || name === "not") {
    const test = argument(parse, () => selectorList(parse));
    return name === "is" ? test : (element, scope) => !test(element, scope);
  }
  const [, place, kind] = POSITIONAL.exec(name) ?? cursor.fail(`:${name} is not supported`);
  const ofType = kind !== "child";
  if (place.startsWith("nth")) {
    return argument(parse, () => nthArgument(parse, place === "nth" ? tests.previous : tests.next, ofType));
  }
  const steps = place === "only" ? [tests.previous, tests.next] : [place === "first" ? tests.previous : tests.next];
  return tests.all(steps.map((step) => ofType ? nth(0, 1, step, true) : (element) => !step(element)));
}

function argument(parse: Parse, read: () => Test): Test {
  const { cursor } = parse;
  if (!cursor.eat("(")) cursor.fail("expected (");
  if (++parse.nesting > MAX_NESTING) cursor.fail(`nested more than ${MAX_NESTING} deep`);
  cursor.space();
  const test = read();
  parse.nesting--;
  cursor.close(")");
  return test;
}

/** nth-argument ::= An+B (S 'of' list)? */
function nthArgument(parse: Parse, step: tests.Step, ofType: boolean): Test {
  const { cursor } = parse;
  const [, odd, even, sign, factor, offsetSign = "", offset = "0", constant] = cursor.match(AN_PLUS_B) ??
    cursor.fail("expected odd, even or An+B");
  const a = odd || even ? 2 : constant ? 0 : Number(sign + (factor || 1));
  const b = odd ? 1 : Number(constant ?? offsetSign + offset);
  const filtered = cursor.space() && !ofType && cursor.match(/of(?![\w\\\x80-\uffff-])/iy);
  return nth(a, b, step, ofType, filtered ? selectorList(parse) : undefined);
}

function requireName(cursor: Cursor): string {
  return cursor.identifier() ?? cursor.fail("expected a name");
}

function refusePrefix(cursor: Cursor): void {
  if (cursor.match(NAMESPACE)) cursor.fail("a selector cannot declare a prefix, so write *| for any namespace");
}

function asciiLowerCase(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}
