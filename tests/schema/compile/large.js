/** Schemas that are large in one direction. Each takes a size, and gives the content of a schema document. */
import { times } from "./support.js";

const sequence = (members) => `<sequence>${members}</sequence>`;
const derived = (name, method, base, content) =>
  `<complexType name="${name}"><complexContent><${method} base="${base}">${content}</${method}></complexContent></complexType>`;
const optional = (count) => times(count, (i) => `<element name="e${i}" minOccurs="0"/>`);

/** The first definition of a chain, and one that rests on the one before. */
export const CHAINS = {
  extension: [
    `<complexType name="x0"/>`,
    (name, before) => derived(name, "extension", before, sequence(`<element name="${name}"/>`)),
  ],
  restriction: [
    `<simpleType name="x0"><restriction base="xs:int"/></simpleType>`,
    (name, before) => `<simpleType name="${name}"><restriction base="${before}"/></simpleType>`,
  ],
  group: [
    `<group name="x0"><sequence/></group>`,
    (name, before) => `<group name="${name}">${sequence(`<group ref="${before}"/>`)}</group>`,
  ],
  attributeGroup: [
    `<attributeGroup name="x0"><attribute name="a"/></attributeGroup>`,
    (name, before) =>
      `<attributeGroup name="${name}">${`<attributeGroup ref="${before}"/>`.repeat(2)}</attributeGroup>`,
  ],
  substitution: [`<element name="x0"/>`, (name, before) => `<element name="${name}" substitutionGroup="${before}"/>`],
};

export function chain([first, next], length) {
  return [first, ...Array.from({ length }, (_, i) => next(`x${i + 1}`, `x${i}`))];
}

export const doublingGroups = (count) =>
  chain([
    `<group name="x0">${sequence(`<element name="a"/>`)}</group>`,
    (name, before) => `<group name="${name}">${sequence(`<group ref="${before}"/>`.repeat(2))}</group>`,
  ], count).join("");

export const doublingUnions = (count) =>
  chain([
    `<simpleType name="x0"><restriction base="xs:int"/></simpleType>`,
    (name, before) => `<simpleType name="${name}"><union memberTypes="${before} ${before}"/></simpleType>`,
  ], count).join("") + `<element name="a" type="x${count}" default="x"/>`;

export const nestedElements = (depth) =>
  `<element name="a"><complexType><sequence>`.repeat(depth) + `</sequence></complexType></element>`.repeat(depth);

export const nestedCounts = (depth) =>
  `<element name="r"><complexType>${
    `<sequence maxOccurs="99999">`.repeat(depth)
  }<element name="a" maxOccurs="99999"/>` +
  `${"</sequence>".repeat(depth)}</complexType></element>`;

export const longRestriction = (count) =>
  `<complexType name="B">${sequence(optional(count))}</complexType>` +
  derived("T", "restriction", "B", sequence(optional(count)));

export const sharedGroup = (count) =>
  `<group name="g">${sequence(optional(count))}</group>` +
  times(count, (i) => `<complexType name="T${i}"><group ref="g"/></complexType>`);

export const sharedAttributes = (count) =>
  `<attributeGroup name="g">${times(count, (i) => `<attribute name="a${i}"/>`)}</attributeGroup>` +
  times(count, (i) => `<complexType name="T${i}"><attributeGroup ref="g"/></complexType>`);

export const manyWildcards = (count) =>
  `<complexType name="T"><choice>${times(count, (i) => `<any namespace="urn:${i}"/>`)}</choice></complexType>`;

export const manySubstitutes = (count) =>
  `<element name="head"/>${times(count, (i) => `<element name="e${i}" substitutionGroup="head"/>`)}` +
  `<complexType name="B">${sequence(`<element ref="head"/>`)}</complexType>` +
  derived("T", "restriction", "B", sequence(`<element ref="head"/>`));
