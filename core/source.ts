/** A whole document in memory: what the `…Sync` functions take. A string is XML text, never a path or URL. */
export type XmlSyncSource = ArrayBuffer | Uint8Array | string;

/**
 * Anything that a document can be read from. A stream's chunks are all bytes, or all text that is already decoded.
 * `null` is an empty document, so that `request.body` fits.
 */
export type XmlSource =
  | XmlSyncSource
  | ReadableStream<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>
  | Request
  | Response
  | Blob
  | null;

/** An external subset or entity that a document asks for. */
export interface EntityRequest {
  /** `systemId`, resolved against `baseUrl`; as written where there is no base. */
  readonly url: string;
  /** The system id, as written. */
  readonly systemId: string;
  /** The public id, with its white space normalized. */
  readonly publicId: string | null;
  /** The URL of the entity that holds the declaration. */
  readonly baseUrl: string | null;
  /** Only for the import of a schema: the namespace that is imported, or `null` for none. */
  readonly namespace?: string | null;
  /** Aborts when the parse ends, for any reason. It is not enumerable, so spreading a request leaves it behind. */
  readonly signal?: AbortSignal;
}

/** Supplies an external subset or entity, or answers `null` to skip it. */
export type Resolver = (request: EntityRequest) => XmlSource | PromiseLike<XmlSource>;
