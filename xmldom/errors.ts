/** The errors that programs written for xmldom catch. */

/** A place in the parser's input. */
export interface Locator {
  /** The line, from 1. */
  lineNumber?: number;
  /** The column, from 1. */
  columnNumber?: number;
  /** The document's address, if the caller gave one. */
  systemId?: string;
}

/**
 * What `parseFromString` throws. If the input is malformed, its `cause` is the `XmlError`, with a code and an excerpt.
 *
 * @example
 * ```ts
 * import { DOMParser, ParseError } from "@xylem/xml/xmldom";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => new DOMParser().parseFromString("<a>\n</b>", "text/xml"), ParseError);
 * assertEquals(error.locator?.lineNumber, 2);
 * ```
 */
export class ParseError extends Error {
  /** Always `ParseError`. */
  override readonly name = "ParseError";
  /** Where the parser stopped. */
  readonly locator: Locator | undefined;

  /** Makes the error. */
  constructor(message: string, locator?: Locator, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
    this.locator = locator;
  }
}

/** The names that have a code, in the order of their codes, from 1. */
const CODED = "IndexSize DomstringSize HierarchyRequest WrongDocument InvalidCharacter NoDataAllowed " +
  "NoModificationAllowed NotFound NotSupported InUseAttribute InvalidState Syntax InvalidModification Namespace " +
  "InvalidAccess Validation TypeMismatch Security Network Abort URLMismatch QuotaExceeded Timeout InvalidNodeType DataClone";

const UNCODED = "Encoding NotReadable Unknown Constraint Data TransactionInactive ReadOnly Version Operation " +
  "NotAllowed OptOut";

/** The names of `DOMException`s, each by itself: `{ NotFoundError: "NotFoundError", … }`. */
export const DOMExceptionName: Readonly<Record<string, string>> = /* @__PURE__ */ exceptionNames();

/** The codes of `DOMException`s: `{ NOT_FOUND_ERR: 8, … }`. */
export const ExceptionCode: Readonly<Record<string, number>> = /* @__PURE__ */ exceptionCodes();

function exceptionNames(): Record<string, string> {
  return Object.fromEntries(` ${CODED} ${UNCODED}`.split(" ").map((word) => [`${word}Error`, `${word}Error`]));
}

function exceptionCodes(): Record<string, number> {
  const words = CODED.replace("InUse", "Inuse").replace("URL", "Url").split(" ");
  return Object.fromEntries(words.map((word, i) => [`${word.replace(/\B[A-Z]/g, "_$&").toUpperCase()}_ERR`, i + 1]));
}

/**
 * The DOM throws the platform's `DOMException`, and each of those is an instance of this class. Its constructor also takes
 * a code and a message, as xmldom's does.
 *
 * @example
 * ```ts
 * import { DOMException, DOMParser } from "@xylem/xml/xmldom";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const document = new DOMParser().parseFromString("<a/>", "text/xml");
 * const error = assertThrows(() => document.appendChild(document.createElement("b")), DOMException);
 * assertEquals(error.code, DOMException.HIERARCHY_REQUEST_ERR);
 * ```
 */
export class DOMException extends globalThis.DOMException {
  /** Takes a message and a name, or a code and a message. */
  constructor(messageOrCode?: string | number, nameOrMessage?: string) {
    const name = typeof messageOrCode === "number" && CODED.split(" ")[messageOrCode - 1];
    super(name ? nameOrMessage : messageOrCode as string, name ? `${name}Error` : nameOrMessage);
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === DOMException ? value instanceof globalThis.DOMException : super[Symbol.hasInstance](value);
  }
}
