/** Mistakes in a DTD and in the use of its entities, and broken validity constraints. */
import type { DtdCode } from "../core/codes/dtd.ts";
import type { MessageTable } from "../core/_message_table.ts";

export const DTD_MESSAGES: MessageTable<DtdCode> = {
  syntax: {
    "recursive-entity": "The entity {reference} refers to itself",
    "unparsed-entity-reference": "{reference} is an unparsed entity, which only an ENTITY attribute can name",
    "external-entity-in-attribute": "An attribute value cannot use the external entity {reference}",
    "entity-not-standalone": "A standalone document cannot use {reference}, which is declared outside it",
    "unfinished-markup-in-entity": "{entity} ends inside markup",
    "unbalanced-entity": "The element <{name}> does not both start and end in {entity}",
    "parameter-entity-in-declaration": "In the internal subset, a parameter entity can stand only between declarations",
    "conditional-section-in-internal-subset": "Only the external subset and external entities can have a <![ section",
    "invalid-public-id": "A public id cannot hold {found}",
    "entity-version": "An XML 1.0 document cannot use an XML 1.1 entity",
    "keyword-case": "{keyword} must be in capitals",
  },
  validity: {
    "missing-dtd": "There is no DTD to validate against; add a DOCTYPE, or pass the option dtd",
    "unresolved-entity": "Validation needs {url}; pass a resolve option that supplies it",
    "declaration-not-allowed": "The document cannot declare {name}, as the option dtd gives its DTD",
    "wrong-root": "The root is <{name}>, but the DOCTYPE names <{expected}>",
    "undeclared-element": "The element <{name}> is not declared",
    "element-not-allowed": "<{name}> is not allowed here in <{parent}>; expected {expected}",
    "text-not-allowed": "Text is not allowed in <{parent}>; expected {expected}",
    "incomplete-content": "<{name}> ends too early; expected {expected}",
    "content-in-empty-element": "<{name}> is declared EMPTY, but has content",
    "undeclared-attribute": "The attribute {name} is not declared for <{element}>",
    "missing-attribute": "<{element}> lacks the required attribute {name}",
    "fixed-attribute": '{name} of <{element}> is "{value}"; expected the fixed value "{expected}"',
    "invalid-attribute-value": '{name} of <{element}> is "{value}"; expected {expected}',
    "duplicate-id": 'The ID "{value}" is used twice',
    "unknown-id": 'No element has the ID "{value}"',
    "unknown-unparsed-entity": '{name} of <{element}> is "{value}"; expected the name of an unparsed entity',
    "unknown-entity": "The entity {reference} is not declared",
    "undeclared-notation": "The notation {name} is not declared",
    "duplicate-declaration": "{name} is declared twice",
    "duplicate-token": "{name} is listed twice",
    "second-attribute-of-type": "<{element}> has more than one attribute of type {type}",
    "id-with-default": "The ID attribute {name} of <{element}> must be #IMPLIED or #REQUIRED",
    "notation-on-empty-element": "<{element}> is declared EMPTY, so it cannot have the NOTATION attribute {name}",
    "invalid-xml-space": "xml:space must be declared as (default|preserve), or as one of the two",
    "improper-nesting": '"{open}" and its "{close}" must be in the same parameter entity',
    "standalone-attribute":
      "The document is standalone, but an external declaration sets or changes {name} of <{element}>",
    "standalone-whitespace":
      "The document is standalone, but has white space in <{name}>, which is declared outside it",
  },
};
