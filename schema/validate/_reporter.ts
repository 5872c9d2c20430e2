import type { ValidatorHost } from "../../core/_scan_validator.ts";
import type { Place } from "../../core/_source_text.ts";
import { detach } from "../../core/_strings.ts";
import type { ValidateCode } from "../../core/codes/validate.ts";
import type { XmlError, XmlErrorCode, XmlErrorDetails } from "../../core/errors.ts";
import type { Problem } from "../datatypes/mod.ts";
import type { ContentState, Move } from "./_content_model.ts";
import { KeyTable } from "./_key_table.ts";
import { VALIDATE_MESSAGES, validateError } from "./_messages.ts";
import { OpenElement } from "./_open_element.ts";

const LONGEST_LIST = 7;
const MOST_UNCHECKED = 10_000;

type Choice = { readonly uri: string | null; readonly name: string };

/** An element that an error may be about later. */
export interface Site {
  readonly name: string;
  readonly path: string;
  readonly place: Place;
}

/** Words the errors of one parse, and knows where it is. */
export class Reporter {
  readonly host: ValidatorHost;
  /** The innermost open element. */
  open: OpenElement = new OpenElement(null);
  count = 0;
  /** The IDs of the current root. */
  ids = new KeyTable();
  /** The values that a mistake has kept from being checked. Any of them may be an ID or a key. */
  readonly unchecked = new Set<string>();

  constructor(host: ValidatorHost) {
    this.host = host;
  }

  /** The innermost open element, at its start tag unless another place is given. */
  site(place: Place = this.host.startTagPlace()): Site {
    return { name: this.open.name, path: OpenElement.pathOf(this.open), place };
  }

  /** `rule` is the name that the recommendation has for it, after `cvc-`. */
  report(code: ValidateCode, rule: string, details?: XmlErrorDetails, site?: Site): void {
    this.pass({ table: VALIDATE_MESSAGES, code, details: { rule: `cvc-${rule}` } }, details, site);
  }

  /** Reports a problem that has its own message. */
  pass(
    problem: Omit<Problem, "code"> & { code: XmlErrorCode },
    details?: XmlErrorDetails,
    { name, path, place }: Site = this.site(),
  ): void {
    this.count++;
    this.host.report(problem.table, problem.code, { name, ...problem.details, ...details, path }, place);
  }

  limitError(code: ValidateCode, limit: number): XmlError {
    const { host } = this;
    return validateError(code, { name: this.open.name, limit }, { ...host.startTagPlace(), messages: host.messages });
  }

  leaveUnchecked(value: string): void {
    if (this.unchecked.size < MOST_UNCHECKED && value.length < 256) this.unchecked.add(detach(value.trim()));
  }

  /** A name with the document's prefix, or as `{uri}name` if the document has none for it here. */
  nameOf(uri: string | null, name: string): string {
    const prefix = uri === null ? "" : this.host.lookupPrefix(uri);
    return prefix === null ? `{${uri}}${name}` : prefix === "" ? name : `${prefix}:${name}`;
  }

  /** `<a>, <b> or </parent>`. If there are `likely` steps, the others are left out. */
  expected(state: ContentState, parent: string, likely: readonly Move[], found?: string): string {
    const choices = (likely.length > 0 ? likely : state.expected()).flatMap(
      ({ element, wildcard }): Choice | Choice[] => {
        if (element !== null) return element.abstract && element.substitutes.length > 0 ? [] : element;
        const { negated, namespaces } = wildcard!;
        if (negated) return { uri: null, name: namespaces.size > 0 ? "##other:*" : "*" };
        return [...namespaces].map((uri) => ({ uri, name: "*" }));
      },
    );
    return this.list(state.complete ? [...choices, { uri: null, name: `/${parent}` }] : choices, found);
  }

  /**
   * Joins the tags of alternatives. Of a long list it keeps the first few, the one that is spelt most like `found`, and
   * the last, which in a sequence is the required one.
   */
  list(choices: readonly Choice[], found = ""): string {
    let shown: readonly (Choice | null)[] = choices;
    if (choices.length > LONGEST_LIST) {
      const likeness = ({ name }: Choice): number => Math.max(sharedEnds(found, name), found.length / 2);
      const closest = choices.slice(0, -1).reduce((best, each) => likeness(each) > likeness(best) ? each : best);
      shown = [...new Set([...choices.slice(0, 4), closest]), null, choices.at(-1)!];
    }
    const tags = shown.map((choice) => choice ? `<${this.nameOf(choice.uri, choice.name)}>` : "…");
    const last = tags.pop() ?? "-";
    return tags.length > 0 ? `${tags.join(", ")} ${this.host.messages?.or ?? "or"} ${last}` : last;
  }
}

/** How many characters two names have in common at their starts and ends. */
function sharedEnds(a: string, b: string): number {
  let start = 0;
  let end = 0;
  while (start < a.length && a[start] === b[start]) start++;
  while (start + end < a.length && a.at(-1 - end) === b.at(-1 - end)) end++;
  return start + end;
}
