/** Why a catalog, or an entry of one, is ignored. */
import { type ErrorMaker, errorsOf, type MessageTable } from "../../core/_message_table.ts";
import type { CatalogCode } from "../../core/codes/catalog.ts";

const CATALOG_MESSAGES: MessageTable<CatalogCode> = {
  io: {
    "catalog-unread": "The catalog {url} is ignored: {cause}",
  },
  validity: {
    "catalog-root": "The root is <{name}>, not <catalog> in the namespace {expected}",
    "catalog-entry": "<{name}> is ignored: it is no catalog entry, or lacks an attribute",
  },
  limit: {
    "max-catalogs": "The catalogs lead to more than {limit} catalog files",
  },
};

export const catalogError: ErrorMaker<CatalogCode> = /* @__PURE__ */ errorsOf(CATALOG_MESSAGES);
