/** What the parser tells an `XmlWriter` that is its handler, beyond what SAX2 has calls for. */
export interface ParseHooks {
  /** Before `endDTD`: the text of the internal subset. */
  subset(text: string | null): void;
  /** The parse stops short for a reason that `fatalError` does not get. */
  stopped(reason: unknown): void;
}

/** The hooks of each handler that has any. They stay out of the handler's public face. */
export const hooks: WeakMap<object, ParseHooks> = /* @__PURE__ */ new WeakMap();
