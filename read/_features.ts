/**
 * The features of the main entry: all of them.
 *
 * The order of the imports is that of a bundle. Here and in the scanner it puts like code side by side, which gzip rewards.
 */
import type { ScanValidator } from "../core/_scan_validator.ts";
import type { Features } from "../scanner/_features.ts";
import type { Scanner } from "../scanner/_scanner.ts";
import type { ParseOptions } from "../scanner/options.ts";
import { DTD_MESSAGES } from "../dtd/_messages.ts";
import { READ_MESSAGES } from "./_messages.ts";
import { tableEntity } from "./_entity_tables.ts";
import { NEW_VALIDATOR, type ValidatingSchema } from "../core/schema.ts";
import { EntityDecoder } from "../transcode/_entity_decoder.ts";
import { explain } from "./_explain.ts";
import { scanFragment } from "./_fragment.ts";
import { addMessages } from "../core/_known_messages.ts";
import { Grammar } from "../dtd/model/_grammar.ts";
import { REPAIRS } from "./repairs/_repairs.ts";
import { loadWhole, openAwaited } from "./_external.ts";
import { ScannerHost } from "./_validator_host.ts";
import { parseDoctype } from "../dtd/parser/_doctype.ts";
import { followReference, leaveEntity } from "./_entities.ts";
import { checkOption } from "../scanner/_settings.ts";
import { inflate } from "./_gzip.ts";
import { UserValidator } from "./_user_validator.ts";
import { DtdValidator } from "../dtd/validate/_validator.ts";

export const ALL_FEATURES: Features = {
  prepare,
  newDecoder: (options) => new EntityDecoder(options),
  parseDoctype,
  newValidators,
  tableEntity,
  entities: { follow: followReference, openAwaited, leave: leaveEntity, load: loadWhole },
  repairs: REPAIRS,
  scanFragment,
  inflate,
  explain,
};

function prepare(options: ParseOptions): Grammar | null {
  const { validate, dtd, schema, transcoders } = options;
  const compiled = dtd ? Grammar.of(dtd) ?? null : null;
  const isUsable = !validate || validate === true || typeof validate.check === "function";
  checkOption(options, isUsable, "validate", "a boolean or a Validator");
  checkOption(options, !dtd || compiled !== null, "dtd", "a Dtd from parseDtd");
  checkOption(
    options,
    !schema || !!(schema as ValidatingSchema)[NEW_VALIDATOR],
    "schema",
    "a Schema from compileSchema",
  );
  checkOption(options, !transcoders || !!transcoders.create, "transcoders", "a TranscoderRegistry");
  checkOption(options, !schema || options.namespaces !== false, "namespaces", "true with a schema");
  addMessages(DTD_MESSAGES);
  addMessages(READ_MESSAGES);
  return compiled;
}

function newValidators(s: Scanner): ScanValidator[] {
  const { validating, validator, schema } = s.settings;
  const validators: ScanValidator[] = [];
  if (validating) validators.push(new DtdValidator(s));
  if (validator) validators.push(new UserValidator(new ScannerHost(s), validator, s.settings.namespaces));
  if (schema) validators.push((schema as ValidatingSchema)[NEW_VALIDATOR](new ScannerHost(s)));
  return validators;
}
