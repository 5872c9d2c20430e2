/**
 * The codes of `read/catalog/`.
 *
 * @ignore
 */
export type CatalogCode = "catalog-unread" | "catalog-root" | "catalog-entry" | "max-catalogs";
