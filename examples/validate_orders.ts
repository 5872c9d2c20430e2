/** Validates many documents against a DTD that is compiled once. Run: `deno run examples/validate_orders.ts` */
import { parseDtd, validate } from "@xylem/xml";

const dtd = await parseDtd(`
  <!ELEMENT order (line+, note?)>
  <!ATTLIST order currency (EUR | USD) "EUR">
  <!ELEMENT line EMPTY>
  <!ATTLIST line sku NMTOKEN #REQUIRED quantity CDATA "1">
  <!ELEMENT note (#PCDATA)>
`);

// The documents need no DOCTYPE, and one of their own could not loosen the rules.
const orders = [
  `<order><line sku="oak-sapling" quantity="3"/><note>Leave them by the gate.</note></order>`,
  `<order currency="GBP"><line quantity="2"/></order>`,
];

for (const [index, order] of orders.entries()) {
  const errors = await validate(order, { dtd });
  if (errors.length === 0) console.log(`order ${index + 1}: valid`);
  for (const error of errors) console.log(`order ${index + 1}: ${error.message}`);
}
