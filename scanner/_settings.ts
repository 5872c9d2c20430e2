import { addMessages } from "../core/_known_messages.ts";
import { XmlError } from "../core/errors.ts";
import { DEFAULT_LIMITS, type Limits } from "../core/limits.ts";
import { DTD_MESSAGES } from "../dtd/_messages.ts";
import { Grammar } from "../dtd/model/_grammar.ts";
import type { Hooks } from "./_hooks.ts";
import type { Settings } from "./_session.ts";
import type { ParseOptions } from "./options.ts";

/** Checks the options, and fills in their defaults. */
export function settingsOf(options: ParseOptions, hooks: Hooks = {}): Settings {
  addMessages(DTD_MESSAGES);
  const { validate, dtd, resolve, entities, limits, messages, onInvalid, onWarning, encoding, signal, transcoders } =
    options;
  const check = (ok: boolean, name: string, expected: string): void => {
    if (!ok) throw new XmlError("invalid-option", { name, expected }, { messages });
  };
  const validator = validate && validate !== true ? validate : null;
  const compiled = dtd ? Grammar.of(dtd) ?? null : null;
  check(!validator || typeof validator.check === "function", "validate", "a boolean or a Validator");
  check(!dtd || compiled !== null, "dtd", "a Dtd from parseDtd");
  check(typeof (encoding ?? "") === "string", "encoding", "a string");
  check(!signal || !!signal.throwIfAborted, "signal", "an AbortSignal");
  check(!transcoders || !!transcoders.create, "transcoders", "a TranscoderRegistry");
  check(!resolve || typeof resolve === "function", "resolve", "a function");
  check(!onInvalid || typeof onInvalid === "function", "onInvalid", "a function");
  check(!onWarning || typeof onWarning === "function", "onWarning", "a function");
  check(
    !entities || Object.values(entities).every((text) => typeof text === "string"),
    "entities",
    "a record of strings",
  );

  const merged: Limits = limits ? { ...DEFAULT_LIMITS } : DEFAULT_LIMITS;
  for (const [name, limit] of limits ? Object.entries(limits) : []) {
    check(Object.hasOwn(DEFAULT_LIMITS, name), `limits.${name}`, `one of ${Object.keys(DEFAULT_LIMITS).join(", ")}`);
    check(limit === undefined || (typeof limit === "number" && limit >= 0), `limits.${name}`, "a number from 0 up");
    if (limit !== undefined) merged[name as keyof Limits] = limit;
  }

  return {
    namespaces: options.namespaces !== false,
    validating: validate === true,
    validator,
    compiled,
    canResolve: !!resolve,
    lenient: !!options.lenient,
    entities,
    entityReferences: !!options.entityReferences,
    dtdDetails: !!options.dtdDetails,
    positions: !!(options.positions || hooks.locate),
    locate: !!hooks.locate,
    literals: !!hooks.literals,
    limits: merged,
    messages,
    onInvalid,
    onWarning,
  };
}
