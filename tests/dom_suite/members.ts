/** The instructions that use an attribute or a method of the DOM. */
import type { Context, Step } from "./context.ts";
import { Failure, type Instruction, lookUp } from "./instruction.ts";

const PROPERTIES = `
  allErrors allNotifications attributes baseURI byteOffset childNodes columnNumber data doctype documentElement
  documentURI domConfig dst entities firstChild implementation inputEncoding internalSubset isElementContentWhitespace
  isId key lastChild length lineNumber localName location message name namespaceURI nextSibling nodeName nodeType
  nodeValue notationName notations operation ownerDocument ownerElement parameterNames parentNode prefix
  previousSibling publicId relatedData relatedException relatedNode schemaTypeInfo severity specified src
  strictErrorChecking systemId tagName target textContent type typeName typeNamespace uri utf16Offset value wholeText
  xmlEncoding xmlStandalone xmlVersion`.trim().split(/\s+/);

/** A test gives arguments by name; this is their order. */
const METHODS: Readonly<Record<string, readonly string[]>> = {
  adoptNode: ["source"],
  appendChild: ["newChild"],
  appendData: ["arg"],
  canSetParameter: ["name", "value"],
  cloneNode: ["deep"],
  compareDocumentPosition: ["other"],
  contains: ["str"],
  createAttribute: ["name"],
  createAttributeNS: ["namespaceURI", "qualifiedName"],
  createCDATASection: ["data"],
  createComment: ["data"],
  createDocument: ["namespaceURI", "qualifiedName", "doctype"],
  createDocumentFragment: [],
  createDocumentType: ["qualifiedName", "publicId", "systemId"],
  createElement: ["tagName"],
  createElementNS: ["namespaceURI", "qualifiedName"],
  createEntityReference: ["name"],
  createProcessingInstruction: ["target", "data"],
  createTextNode: ["data"],
  deleteData: ["offset", "count"],
  getAttribute: ["name"],
  getAttributeNS: ["namespaceURI", "localName"],
  getAttributeNode: ["name"],
  getAttributeNodeNS: ["namespaceURI", "localName"],
  getDOMImplementation: ["features"],
  getDOMImplementationList: ["features"],
  getElementById: ["elementId"],
  getElementsByTagName: ["tagname"],
  getElementsByTagNameNS: ["namespaceURI", "localName"],
  getFeature: ["feature", "version"],
  getNamedItem: ["name"],
  getNamedItemNS: ["namespaceURI", "localName"],
  getParameter: ["name"],
  getUserData: ["key"],
  hasAttribute: ["name"],
  hasAttributeNS: ["namespaceURI", "localName"],
  hasAttributes: [],
  hasChildNodes: [],
  hasFeature: ["feature", "version"],
  importNode: ["importedNode", "deep"],
  insertBefore: ["newChild", "refChild"],
  insertData: ["offset", "arg"],
  isDefaultNamespace: ["namespaceURI"],
  isDerivedFrom: ["typeNamespaceArg", "typeNameArg", "derivationMethod"],
  isEqualNode: ["arg"],
  isSameNode: ["other"],
  isSupported: ["feature", "version"],
  item: ["index"],
  lookupNamespaceURI: ["prefix"],
  lookupPrefix: ["namespaceURI"],
  normalize: [],
  normalizeDocument: [],
  removeAttribute: ["name"],
  removeAttributeNS: ["namespaceURI", "localName"],
  removeAttributeNode: ["oldAttr"],
  removeChild: ["oldChild"],
  removeNamedItem: ["name"],
  removeNamedItemNS: ["namespaceURI", "localName"],
  renameNode: ["n", "namespaceURI", "qualifiedName"],
  replaceChild: ["newChild", "oldChild"],
  replaceData: ["offset", "count", "arg"],
  replaceWholeText: ["content"],
  setAttribute: ["name", "value"],
  setAttributeNS: ["namespaceURI", "qualifiedName", "value"],
  setAttributeNode: ["newAttr"],
  setAttributeNodeNS: ["newAttr"],
  setIdAttribute: ["name", "isId"],
  setIdAttributeNS: ["namespaceURI", "localName", "isId"],
  setIdAttributeNode: ["idAttr", "isId"],
  setNamedItem: ["arg"],
  setNamedItemNS: ["arg"],
  setParameter: ["name", "value"],
  setUserData: ["key", "data", "handler"],
  splitText: ["offset"],
  substringData: ["offset", "count"],
};

export function compileMember(instruction: Instruction): Step {
  const { name, attributes } = instruction;
  if (PROPERTIES.includes(name)) {
    return (context) => {
      const object = receiver(instruction, context);
      if (attributes.value === undefined) store(instruction, context, object[name]);
      else object[name] = context.evaluate(attributes.value);
    };
  }
  const parameters = lookUp(METHODS, name);
  return (context) => {
    const values = parameters.map((parameter) =>
      parameter === "version" && !attributes.version ? null : context.read(instruction, parameter)
    );
    const object = receiver(instruction, context);
    const result = Reflect.apply(object[name] as () => unknown, object, values);
    if (name === "canSetParameter" && !result) context.tally.lacking = `${values[0]} = ${values[1]}`;
    store(instruction, context, result);
  };
}

/** With no `obj`, the instructions `implementation` and `hasFeature` mean the DOM under test. */
function receiver(instruction: Instruction, context: Context): Record<string, unknown> {
  const { name, attributes } = instruction;
  const implicit = name === "hasFeature" ? context.subject.implementation : context.subject;
  const object = attributes.obj === undefined ? implicit : context.evaluate(attributes.obj);
  if (object === null) throw new Failure(`${name} of ${attributes.obj}, which is null`);
  if (!(name in Object(object))) throw new Failure(`${attributes.obj} has no ${name}`);
  return object as Record<string, unknown>;
}

function store({ name, attributes }: Instruction, context: Context, value: unknown): void {
  if (attributes.var === undefined) return;
  if (value === undefined) throw new Failure(`${name} gave undefined`);
  context.assign(attributes.var, value);
}
