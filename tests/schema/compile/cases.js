/**
 * For each constraint, a schema that breaks it and a near one that does not: `[[wrong|right]]` marks where they differ.
 * Each is the content of a schema document with no target namespace.
 */

const type = (content, attributes = "") => `<complexType name="T" ${attributes}>${content}</complexType>`;
const sequence = (members) => type(`<sequence>${members}</sequence>`);
const derive = (method, base, derived, wrapper = "complexContent") =>
  `<complexType name="B">${base}</complexType>` +
  type(`<${wrapper}><${method} base="B">${derived}</${method}></${wrapper}>`);
const restriction = (base, derived) => derive("restriction", base, derived);
const members = (base, derived) => restriction(`<sequence>${base}</sequence>`, `<sequence>${derived}</sequence>`);
/** Extends a restriction that has removed all of its base. */
const addedBack = (content, attributes = "") =>
  restriction(
    `<sequence><element name="a" type="xs:int" minOccurs="0"/></sequence>
     <attribute name="x" type="xs:int"/><attribute name="y" fixed="1"/>`,
    `<attribute name="x" use="prohibited"/><attribute name="y" use="prohibited"/>`,
  ) +
  `<complexType name="E" ${attributes}><complexContent><extension base="T">${content}</extension></complexContent></complexType>`;
const text = (base) => `<simpleContent><extension base="${base}"/></simpleContent>`;
const simple = (name, base) => `<simpleType name="${name}"><restriction base="${base}"/></simpleType>`;
const key = (kind, name, more = "", fields = `<field xpath="@a"/>`) =>
  `<${kind} name="${name}" ${more}><selector xpath="*"/>${fields}</${kind}>`;
const [a, b, c] = ["a", "b", "c"].map((name) => `<element name="${name}"/>`);

export const CASES = [
  // The schema for schemas
  ["cvc-complex-type.2.4", type(`[[<attribute name="x"/>|]]<sequence/>`)],
  ["cvc-complex-type.2.4", type(`${text("xs:int")}[[<attribute name="x"/>|]]`)],
  ["cvc-complex-type.2.4", `<group name="g">[[|<sequence/>]]</group>`],
  ["cvc-complex-type.2.4", `<element name="a"><annotation/>[[<annotation/>|]]</element>`],
  ["cvc-complex-type.2.4", `[[${a}|]]<import namespace="urn:x"/>`],
  ["cvc-complex-type.2.3", `<element name="a">[[text| ]]</element>`],
  ["cvc-complex-type.3.2.2", `<element name="a" [[minOccurs|xmlns:p="urn:p" p:minOccurs]]="0"/>`],
  ["cvc-complex-type.4", `<element [[|name="a"]]/>`],
  ["cvc-attribute.3", `<element name="[[a b| a ]]"/>`],
  ["cvc-attribute.3", sequence(`<any maxOccurs="[[many|unbounded]]"/>`)],
  ["cvc-attribute.3", type("", `block="[[substitution|extension]]"`)],
  ["cvc-id.2", `<element name="a" id="x"/><element name="b" id="[[x|y]]"/>`],
  // Names
  ["sch-props-correct.2", `${simple("[[T|S]]", "xs:int")}${type("")}`],
  ["sch-props-correct.2", `<element name="a">${key("key", "k")}${key("unique", "[[k|u]]")}</element>`],
  ["src-qname.1.1", `<element name="a" type="[[p|xs]]:int"/>`],
  ["src-resolve", `<element name="a" type="xs:[[Int|int]]"/>`],
  ["src-resolve", `<attribute name="a" type="xs:[[anyType|anySimpleType]]"/>`],
  ["src-resolve", `<attribute name="a" [[type="T"|]]/>${type(`<attribute ref="a"/>`)}`],
  [
    "src-resolve.4.2",
    `[[|<import namespace="http://www.w3.org/XML/1998/namespace"/>]]${type(`<attribute ref="xml:id"/>`)}`,
  ],
  // Circles
  ["st-props-correct.2", simple("A", "B") + simple("B", "[[A|xs:int]]")],
  ["ct-props-correct.3", type(`<complexContent><extension base="[[T|xs:anyType]]"/></complexContent>`)],
  ["src-attribute_group.3", `<attributeGroup name="g">[[<attributeGroup ref="g"/>|]]</attributeGroup>`],
  [
    "mg-props-correct.2",
    `<group name="g"><choice>[[|<element name="a"><complexType>]]<group ref="g"/>[[|</complexType></element>]]</choice></group>`,
  ],
  ["e-props-correct.6", `<element name="a" substitutionGroup="b"/><element name="b" [[substitutionGroup="a"|]]/>`],
  // Attributes
  ["src-attribute.1", `<attribute name="a" default="1" [[fixed="1"|]]/>`],
  ["src-attribute.2", type(`<attribute name="a" [[default|fixed]]="1" use="required"/>`)],
  ["src-attribute.3.1", type(`<attribute [[|name="a"]]/>`)],
  ["src-attribute.3.2", `<attribute name="a"/>${type(`<attribute ref="a" [[type="xs:int"|]]/>`)}`],
  ["no-xmlns", `<attribute name="[[xmlns|ns]]"/>`],
  ["a-props-correct.2", `<attribute name="a" type="xs:int" default="[[one|1]]"/>`],
  ["a-props-correct.3", `<attribute name="a" type="xs:[[ID|IDREF]]" default="x"/>`],
  [
    "au-props-correct.2",
    `<attribute name="a" type="xs:int" fixed="1"/>${type(`<attribute ref="a" fixed="[[2|01]]"/>`)}`,
  ],
  ["ct-props-correct.4", derive("extension", `<attribute name="a"/>`, `<attribute name="[[a|b]]"/>`)],
  ["ct-props-correct.5", type(`<attribute name="a" type="xs:ID"/><attribute name="b" type="xs:[[ID|Name]]"/>`)],
  ["ag-props-correct.2", `<attributeGroup name="g"><attribute name="a"/><attribute name="[[a|b]]"/></attributeGroup>`],
  // Elements
  ["src-element.1", `<element name="a" default="1" [[fixed="1"|]]/>`],
  ["src-element.2.1", a + sequence(`<element ref="a" [[name="a"|]]/>`)],
  ["src-element.2.2", a + sequence(`<element ref="a" [[nillable="true"|]]/>`)],
  ["src-element.3", `<element name="a" [[type="xs:int"|]]><complexType/></element>`],
  ["e-props-correct.2", `${type(text("xs:int"))}<element name="a" type="T" fixed="[[x|1]]"/>`],
  ["cos-valid-default.2.1", `${type("", `[[|mixed="true"]]`)}<element name="a" type="T" default="x"/>`],
  [
    "e-props-correct.4",
    `<element name="a" type="xs:int"/><element name="b" substitutionGroup="a" type="xs:[[long|byte]]"/>`,
  ],
  [
    "e-props-correct.4",
    `<element name="a" type="xs:int" final="[[restriction|extension]]"/><element name="b" substitutionGroup="a" type="xs:byte"/>`,
  ],
  ["e-props-correct.5", `<element name="a" type="xs:ID" [[default="x"|]]/>`],
  // Simple types and notations
  ["src-simple-type.2", `<simpleType name="S"><restriction [[|base="xs:int"]]/></simpleType>`],
  ["src-simple-type.3", `<simpleType name="S"><list [[|itemType="xs:int"]]/></simpleType>`],
  ["src-union-memberTypes-or-simpleTypes", `<simpleType name="S"><union memberTypes="[[|xs:int]]"/></simpleType>`],
  ["cos-st-restricts.1.1", simple("S", "xs:[[anySimpleType|string]]")],
  ["enumeration-required-notation", `<attribute name="a" type="xs:[[NOTATION|QName]]"/>`],
  [
    "src-resolve",
    `<notation name="png" public="image/png"/>
     <simpleType name="S"><restriction base="xs:NOTATION"><enumeration value="[[gif|png]]"/></restriction></simpleType>`,
  ],
  // Content models
  ["p-props-correct.2.1", sequence(`<any minOccurs="2" maxOccurs="[[1|2]]"/>`)],
  ["cos-all-limited.1.2", `<group name="g"><[[all|choice]]/></group>${sequence(`<group ref="g"/>`)}`],
  ["cos-all-limited.1.2", derive("extension", `<all>${a}</all>`, `[[<sequence>${b}</sequence>|]]`)],
  ["cos-all-limited.2", type(`<all><element name="a" maxOccurs="[[2|1]]"/></all>`)],
  ["cos-element-consistent", sequence(`<element name="a" type="xs:int"/><element name="a" type="xs:[[long|int]]"/>`)],
  [
    "cos-element-consistent",
    `${a}<element name="b" substitutionGroup="a"/>${
      sequence(`<element ref="a"/><element name="b" [[type="xs:int"|]]/>`)
    }`,
  ],
  ["cos-nonambig", sequence(`<element name="a" minOccurs="[[0|1]]"/>${a}`)],
  // Complex types
  ["src-ct.1", type(`<complexContent><extension base="xs:[[int|anyType]]"/></complexContent>`)],
  ["src-ct.2.1", type(`<simpleContent><[[restriction|extension]] base="xs:int"/></simpleContent>`)],
  [
    "src-ct.2.2",
    type(`<simpleContent><restriction base="xs:anyType">
      [[|<simpleType><restriction base="xs:int"/></simpleType>]]</restriction></simpleContent>`),
  ],
  ["cos-ct-extends.1.1", derive("extension", "", "").replace(`"B"`, `"B" final="[[#all|restriction]]"`)],
  [
    "cos-ct-extends.1.4.3.2.2.1",
    derive("extension", `<sequence>${a}</sequence>`, `<sequence>${b}</sequence>`).replace(`"B"`, `"B" mixed="[[1|0]]"`),
  ],
  ["cos-ct-extends.1.5", addedBack(`<attribute name="x" type="xs:[[date|short]]"/>`)],
  ["cos-ct-extends.1.5", addedBack(`<attribute name="y" fixed="[[2|1]]"/>`)],
  ["cos-ct-extends.1.5", addedBack(`<sequence><element name="a" type="xs:date"/></sequence>`, `mixed="[[1|0]]"`)],
  ["derivation-ok-restriction.1", restriction("", "").replace(`"B"`, `"B" final="[[#all|extension]]"`)],
  [
    "derivation-ok-restriction.2.1.1",
    restriction(`<attribute name="a" use="required"/>`, `<attribute name="a" use="[[optional|required]]"/>`),
  ],
  [
    "derivation-ok-restriction.2.1.2",
    restriction(`<attribute name="a" type="xs:int"/>`, `<attribute name="a" type="xs:[[long|short]]"/>`),
  ],
  [
    "derivation-ok-restriction.2.1.3",
    restriction(`<attribute name="a" fixed="1"/>`, `<attribute name="a" [[default|fixed]]="1"/>`),
  ],
  ["derivation-ok-restriction.2.2", restriction(`[[|<anyAttribute/>]]`, `<attribute name="a"/>`)],
  [
    "derivation-ok-restriction.3",
    restriction(`<attribute name="a" use="[[required|optional]]"/>`, `<attribute name="a" use="prohibited"/>`),
  ],
  ["derivation-ok-restriction.4.1", restriction(`[[|<anyAttribute/>]]`, `<anyAttribute/>`)],
  ["derivation-ok-restriction.4.2", restriction(`<anyAttribute namespace="##[[local|any]]"/>`, `<anyAttribute/>`)],
  ["derivation-ok-restriction.4.3", restriction(`<anyAttribute/>`, `<anyAttribute processContents="[[lax|strict]]"/>`)],
  [
    "derivation-ok-restriction.5.2.2.1",
    derive(
      "restriction",
      text("xs:int"),
      `<simpleType><restriction base="xs:[[long|byte]]"/></simpleType>`,
      "simpleContent",
    ),
  ],
  ["derivation-ok-restriction.5.3.2", restriction(`<sequence minOccurs="[[1|0]]">${a}</sequence>`, "")],
  ["derivation-ok-restriction.5.4.1.2", members(a, a).replace(`"T"`, `"T" mixed="[[true|false]]"`)],
  // Particle restriction
  ["rcase-NameAndTypeOK.1", members(a, `[[${b}|${a}]]`)],
  ["rcase-NameAndTypeOK.2", members(a + b, `${a}<element name="b" maxOccurs="[[2|1]]"/>`)],
  ["rcase-NameAndTypeOK.3.2.1", members(a, `<element name="a" nillable="[[true|false]]"/>`)],
  ["rcase-NameAndTypeOK.3.2.2", members(`<element name="a" fixed="1"/>`, `<element name="a" fixed="[[2|1]]"/>`)],
  ["rcase-NameAndTypeOK.3.2.3", members(a, `<element name="a">[[${key("key", "k")}|]]</element>`)],
  [
    "rcase-NameAndTypeOK.3.2.4",
    members(`<element name="a" block="extension"/>`, `<element name="a" block="[[|#all]]"/>`),
  ],
  [
    "rcase-NameAndTypeOK.3.2.5",
    members(`<element name="a" type="xs:int"/>`, `<element name="a" type="xs:[[long|byte]]"/>`),
  ],
  ["rcase-NSCompat.1", members(`<any namespace="##[[other|local]]"/>`, a)],
  ["rcase-NSSubset.2", members(`<any namespace="urn:a urn:b"/>`, `<any namespace="urn:[[c|b]]"/>`)],
  ["rcase-NSSubset.3", members(`<any processContents="lax"/>`, `<any processContents="[[skip|strict]]"/>`)],
  ["rcase-NSRecurseCheckCardinality.2", members(`<any minOccurs="2" maxOccurs="[[2|3]]"/>`, a + b + c)],
  ["rcase-Recurse.2", members(a + b, `${a}[[${c}|]]${b}`)],
  ["rcase-Recurse.2.2", members(`${a}<element name="b" minOccurs="[[1|0]]"/>${c}`, a + c)],
  ["rcase-RecurseLax.2", restriction(`<choice>${a}${b}${c}</choice>`, `<choice>[[${c}${a}|${a}${c}]]</choice>`)],
  ["rcase-RecurseUnordered.2.3", restriction(`<all>${a}${b}${c}</all>`, `<sequence>${c}[[|${b}]]${a}</sequence>`)],
  ["rcase-MapAndSum.2", restriction(`<choice maxOccurs="[[1|2]]">${a}${b}</choice>`, `<sequence>${b}${a}</sequence>`)],
  [
    "cos-particle-restrict.2",
    restriction(`<sequence>${a}${b}</sequence>`, `<[[all|sequence]]>${a}${b}</[[all|sequence]]>`),
  ],
  [
    "rcase-NameAndTypeOK.1",
    `${a}<element name="b" [[|substitutionGroup="a"]]/>${members(`<element ref="a"/>`, `<element ref="b"/>`)}`,
  ],
  // Identity constraints
  ["c-selector-xpath", `<element name="a">${key("key", "k").replace("*", "[[..|.]]")}</element>`],
  ["c-fields-xpaths", `<element name="a">${key("key", "k").replace("@a", "@[[p|xs]]:a")}</element>`],
  ["c-props-correct.1", `<element name="a">${key("key", "k")}${key("keyref", "r", `refer="[[r|k]]"`)}</element>`],
  [
    "c-props-correct.2",
    `<element name="a">${key("key", "k")}${
      key("keyref", "r", `refer="k"`, `<field xpath="a"/>[[<field xpath="b"/>|]]`)
    }</element>`,
  ],
].map(([rule, body]) => {
  const choice = /\[\[(.*?)\|(.*?)\]\]/gs;
  return { rule, wrong: body.replace(choice, "$1"), right: body.replace(choice, "$2") };
});
