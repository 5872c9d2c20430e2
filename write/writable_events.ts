import type { XmlEvent } from "../core/events.ts";

/** What `serializeEvents` takes: an event of a scan, a changed copy of one, or plain data. */
export type WritableEvent =
  | XmlEvent
  | { readonly type: "startDocument" | "endDocument" }
  | {
    readonly type: "xmlDecl";
    readonly version: string;
    readonly encoding?: string | null;
    readonly standalone?: boolean | null;
  }
  | {
    readonly type: "startElement";
    readonly name: string;
    /** `null` or `""` for no namespace. Left out, the name means what it does in scope. */
    readonly uri?: string | null;
    readonly localName?: string;
    readonly attributes?: Iterable<WritableAttribute>;
  }
  | { readonly type: "endElement"; readonly name: string; readonly uri?: string | null }
  | {
    readonly type: "text";
    readonly value: string;
    readonly cdata?: boolean;
    readonly ignorable?: boolean;
    readonly partial?: boolean;
  }
  | { readonly type: "processingInstruction"; readonly target: string; readonly data?: string }
  | {
    readonly type: "startDoctype";
    readonly name: string;
    readonly publicId?: string | null;
    readonly systemId?: string | null;
  }
  | { readonly type: "endDoctype"; readonly internalSubset?: string | null };

/** An attribute to write. The attributes of a `startElement` event fit. */
export interface WritableAttribute {
  /** The name, with any prefix. */
  readonly name: string;
  /** The value, as text. */
  readonly value: string;
  /** The namespace. Without one, a prefix means what it does in scope. */
  readonly uri?: string | null;
  /** Only compared with `name`: if they are the same, a colon in them is a plain character. */
  readonly localName?: string | null;
  /** `false` if it came from a default, which is left out when its DOCTYPE was written. */
  readonly specified?: boolean;
  /** The value as it was read, with references to skipped entities. Used only while it still stands for `value`. */
  readonly raw?: string;
}
