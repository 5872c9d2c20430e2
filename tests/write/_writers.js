/** The four writers behind one signature: a document, the writer's options and the parser's in; bytes or text out. */
import {
  parseDocumentSync,
  parseSax,
  scan,
  serialize,
  serializeEvents,
  serializeToStream,
  XmlWriter,
} from "../../mod.ts";
import { bytesOf, memorySink } from "../sax/_support.js";

export const STREAMING_WRITERS = {
  async XmlWriter(source, options, parseOptions) {
    const sink = memorySink();
    await parseSax(source, new XmlWriter(sink.stream, options), parseOptions);
    return sink.bytes();
  },
  serializeEvents: (source, options, parseOptions) => bytesOf(serializeEvents(scan(source, parseOptions), options)),
};

export const BYTE_WRITERS = {
  ...STREAMING_WRITERS,
  serializeToStream: (source, options, parseOptions) =>
    bytesOf(serializeToStream(parseDocumentSync(source, parseOptions), options)),
};

export const WRITERS = {
  ...BYTE_WRITERS,
  serialize: (source, options, parseOptions) => serialize(parseDocumentSync(source, parseOptions), options),
};

export const textOf = (output) => typeof output === "string" ? output : new TextDecoder().decode(output);
