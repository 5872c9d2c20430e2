import type { XmlError, XmlMessages } from "../../core/errors.ts";

/** The options of `catalogResolver`. */
export interface CatalogOptions {
  /**
   * For entries with no `prefer` around them: whether a public id counts although there is a system id too.
   * Default: `"public"`, for yes.
   */
  prefer?: "public" | "system";
  /** Also read the parts that a named file refers to by relative ids, though no catalog names them. Default: `false`. */
  parts?: boolean;
  /** Gets a warning for each catalog file or entry that is ignored. */
  onWarning?: (warning: XmlError) => void;
  /** Messages in another language. */
  messages?: XmlMessages;
  /** Stops the loading of the catalogs, which then fails with `signal.reason`. */
  signal?: AbortSignal;
}
