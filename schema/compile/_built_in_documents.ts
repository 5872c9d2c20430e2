/** The namespaces that a schema can import without a file. */
import { XML_NAMESPACE } from "../../core/_chars.ts";
import { XSD_NAMESPACE, XSI_NAMESPACE } from "../_names.ts";

const XML_ATTRIBUTES = '<attribute name="lang"><simpleType><union memberTypes="language"><simpleType>' +
  '<restriction base="string"><enumeration value=""/></restriction></simpleType></union></simpleType></attribute>' +
  '<attribute name="space"><simpleType><restriction base="NCName">' +
  '<enumeration value="default"/><enumeration value="preserve"/></restriction></simpleType></attribute>' +
  '<attribute name="base" type="anyURI"/><attribute name="id" type="ID"/>' +
  '<attributeGroup name="specialAttrs"><attribute ref="xml:base"/><attribute ref="xml:lang"/>' +
  '<attribute ref="xml:space"/><attribute ref="xml:id"/></attributeGroup>';

/** Part 1, 3.2.7. */
const XSI_ATTRIBUTES = '<attribute name="type" type="QName"/><attribute name="nil" type="boolean"/>' +
  '<attribute name="schemaLocation"><simpleType><list itemType="anyURI"/></simpleType></attribute>' +
  '<attribute name="noNamespaceSchemaLocation" type="anyURI"/>';

export function builtInDocument(namespace: string | null): string | null {
  const content = namespace === XML_NAMESPACE ? XML_ATTRIBUTES : namespace === XSI_NAMESPACE ? XSI_ATTRIBUTES : null;
  return content && `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${namespace}">${content}</schema>`;
}
