/** What has to hold for any input at all. */
import { deepEqual, equal } from "node:assert/strict";
import { parseDocumentSync, parseDtd, serialize, serializeEvents, XmlError } from "../../mod.ts";
import { canonicalXml } from "../support/canonical.js";
import { cut, randomSizes } from "../support/chunks.js";
import { outcome } from "../support/outcome.js";

/** Checks one case, and says whether its document was accepted. Any failure but an `XmlError` is thrown. */
export async function checkCase({ document, files, options }, seed) {
  const resolve = ({ systemId }) => Object.hasOwn(files, systemId) ? files[systemId] : null;
  const whole = await outcome(document, { ...options, resolve });
  const size = seed % 4 === 0 ? 1 : randomSizes(seed, 40);
  const inChunks = (request) => resolve(request) && cut(resolve(request), size);
  deepEqual(await outcome(cut(document, size), { ...options, resolve: inChunks }), whole);
  await parseDtd(files.dtd).catch((error) => error instanceof XmlError || Promise.reject(error));
  if (whole.error) return false;

  // A prefix that lenient has let pass is still undeclared in the copy.
  const namespaces = options.namespaces && !whole.warnings.some(({ code }) => code === "unbound-prefix");
  const reading = { namespaces, resolve, lenient: options.lenient, validate: options.validate };
  const copies = [
    await new Response(serializeEvents(whole.events, { namespaces })).bytes(),
    serialize(parseDocumentSync(document, { ...options, resolve, onInvalid() {} }), { namespaces }),
  ];
  const content = (events) => canonicalXml(events.map((event) => namespaces ? event : withoutNamespaces(event)));
  for (const copy of copies) {
    const again = await outcome(copy, reading);
    equal(again.error, null);
    equal(content(again.events), content(whole.events));
  }
  return true;
}

function withoutNamespaces(event) {
  return { ...event, attributes: event.attributes?.map((each) => ({ ...each, uri: null, localName: each.name })) };
}

/** A case, for a report. */
export function describeCase({ document, files, options, external }) {
  const text = (bytes) => new TextDecoder().decode(bytes);
  return JSON.stringify({
    options,
    document: text(document),
    ...external && { dtd: text(files.dtd), entity: text(files.entity) },
  });
}
