import type { ValidatorHost } from "../../core/_scan_validator.ts";
import type { Place } from "../../core/_source_text.ts";
import { detach } from "../../core/_strings.ts";
import type { ValidateCode } from "../../core/codes/validate.ts";
import type { XmlError, XmlErrorDetails } from "../../core/errors.ts";
import type { Problem } from "../datatypes/mod.ts";
import type { ContentState } from "./_content_model.ts";
import { VALIDATE_MESSAGES, validateError } from "./_messages.ts";
import { OpenElement } from "./_open_element.ts";

const LONGEST_LIST = 7;
const MOST_UNCHECKED = 10_000;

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
    problem: Omit<Problem, "code"> & { code: Problem["code"] | ValidateCode },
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

  /** `<a>, <b> or </parent>` */
  expected(state: ContentState, parent: string, found?: string): string {
    const tags = state.expected().flatMap(({ element, wildcard }) => {
      if (element !== null) return element.abstract && element.substitutes.length > 0 ? [] : this.tagOf(element);
      const { negated, namespaces } = wildcard!;
      if (negated) return namespaces.size > 0 ? "<##other:*>" : "<*>";
      return [...namespaces].map((uri) => this.tagOf({ uri, name: "*" }));
    });
    return this.list(state.complete ? [...tags, `</${parent}>`] : tags, found);
  }

  tagOf({ uri, name }: { uri: string | null; name: string }): string {
    return `<${this.nameOf(uri, name)}>`;
  }

  /**
   * Joins alternatives. Of a long list it keeps the first few, the one that is spelt most like `found`, and the last,
   * which in a sequence is the required one.
   */
  list(choices: string[], found?: string): string {
    const last = choices.pop() ?? "-";
    if (choices.length >= LONGEST_LIST) {
      const likeness = (choice: string): number => found ? sharedEnds(choice, `<${found}>`) : 0;
      const closest = choices.reduce((best, choice) => likeness(choice) > likeness(best) ? choice : best);
      choices = [...new Set([...choices.slice(0, 4), closest]), "…"];
    }
    return choices.length > 0 ? `${choices.join(", ")} ${this.host.messages?.or ?? "or"} ${last}` : last;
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
