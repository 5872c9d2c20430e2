/** Schemas made by splicing and mangling the cases, for the fuzzer. */
import fc from "fast-check";
import { CASES } from "./cases.js";
import { xsd } from "./support.js";

const BODIES = CASES.flatMap(({ wrong, right }) => [right, right, wrong]);
const all = BODIES.join("");
const unique = (pattern) => [...new Set(all.match(pattern))];
const ATTRIBUTES = unique(/ \w+="[^"]*"/g);
const VALUES = [
  ...unique(/"[^"]*"/g),
  '"-1"',
  '"1e3"',
  `"${"9".repeat(400)}"`,
  '"__proto__"',
  '":"',
  '"xs:"',
  '"main"',
];
const LEAVES = [
  ...unique(/<[^<>]*\/>/g),
  '<include schemaLocation="other"/>',
  '<import namespace="urn:x" schemaLocation="other"/>',
];
const NAMES = [...unique(/(?<=<)\w+/g), "redefine", "constructor"];

/** Replaces one match of `pattern`. */
function replaceAt(text, pattern, at, make) {
  const matches = [...text.matchAll(pattern)];
  const match = matches[at % matches.length];
  return match ? text.slice(0, match.index) + make(match) + text.slice(match.index + match[0].length) : text;
}

const pick = (list, n) => list[n % list.length];
const EDITS = [
  (text, at, n) => replaceAt(text, /"[^"]*"/g, at, () => pick(VALUES, n)),
  (text, at, n) => replaceAt(text, /(?=\/?>)(?<!<\/\w+|\/)/g, at, () => pick(ATTRIBUTES, n)),
  (text, at) => replaceAt(text, / \w+="[^"]*"/g, at, () => ""),
  (text, at, n) => replaceAt(text, /(?=<)/g, at, () => pick(LEAVES, n)),
  (text, at, n) => replaceAt(text, /<[^<>]*\/>/g, at, ([leaf]) => leaf.repeat(n % 3)),
  (text, at, n) =>
    replaceAt(text, /<(\w+)(?=([^<>]*[^/]|)>(.*?)<\/\1>)\2>\3<\/\1>/gs, at, ([, , attributes, content]) => {
      return `<${pick(NAMES, n)}${attributes}>${content}</${pick(NAMES, n)}>`;
    }),
];

const index = fc.noBias(fc.nat(9999));
const body = fc.tuple(index, fc.array(fc.tuple(index, index, index), { maxLength: 3 }))
  .map(([n, edits]) => edits.reduce((text, [edit, at, m]) => pick(EDITS, edit)(text, at, m), pick(BODIES, n)));

/** The documents `main` and `other`. The first may include or redefine the second. */
export const mutatedFiles = fc.tuple(body, body, index).map(([main, other, n]) => ({
  main: xsd(
    pick([
      main,
      main,
      `<include schemaLocation="other"/>${main}`,
      `<redefine schemaLocation="other">${main}</redefine>`,
    ], n),
  ),
  other: xsd(other),
}));
