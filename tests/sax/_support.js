/** What the tests of the SAX parser and the writers share. */
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { XmlError } from "../../entries/_core.ts";
import { DefaultHandler, XmlWriter } from "../../entries/sax.ts";

export const METHODS = Object.getOwnPropertyNames(DefaultHandler.prototype).filter((name) => name !== "constructor");

export const tick = () => new Promise((resolve) => setTimeout(resolve, 1));

export const throwsCode = (code, run) => assertEquals(assertThrows(run, XmlError).code, code);
export const rejectsCode = async (code, run) => assertEquals((await assertRejects(run, XmlError)).code, code);

/** A handler with the given methods, each of which adds a line to `log`. */
export function recorder(methods, log = []) {
  const show = (value) =>
    value?.getLength
      ? [...value].map(({ name, value }) => `${name}=${value}`).join(" ")
      : value?.code ?? value?.name ?? value?.type ?? `${value}`;
  const record = (name) => (...args) => void log.push(`${name}(${args.map(show).join("|")})`);
  return { log, ...Object.fromEntries(methods.map((name) => [name, record(name)])) };
}

/** A source that hands out `chunks` one at a time, and then stays open. An `Error` among them fails it. */
export function openSource(...chunks) {
  const source = { cancelled: false, chunks };
  source.stream = new ReadableStream({
    pull(controller) {
      if (chunks[0] instanceof Error) controller.error(chunks[0]);
      else if (chunks.length > 0) controller.enqueue(chunks.shift());
    },
    cancel: () => void (source.cancelled = true),
  }, { highWaterMark: 0 });
  return source;
}

/** A sink that keeps what it gets. `write` runs before each chunk is accepted. */
export function memorySink(write) {
  const chunks = [];
  const sink = {
    state: "open",
    bytes() {
      const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
      chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
      return bytes;
    },
    text: () => new TextDecoder().decode(sink.bytes()),
  };
  sink.stream = new WritableStream({
    async write(chunk) {
      await write?.(chunk);
      chunks.push(chunk);
    },
    close: () => void (sink.state = "closed"),
    abort: (reason) => void Object.assign(sink, { state: "aborted", reason }),
  });
  return sink;
}

/** A writer with `<r>` open, and its sink. */
export function openWriter(options, write) {
  const sink = memorySink(write);
  const writer = new XmlWriter(sink.stream, { declaration: false, ...options });
  writer.startDocument();
  writer.startElement("", "r", "r", []);
  return { writer, sink };
}

export async function finish({ writer, sink }) {
  writer.endElement("", "r", "r");
  await writer.endDocument();
  return sink.text();
}

export const bytesOf = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());

/** What a copy must keep of the events. Adjacent text is joined, as entity and section boundaries may move. */
export function contentOf(events) {
  const content = [];
  for (const event of events) {
    const { type, name, uri, value } = event;
    if (type === "text") {
      if (typeof content.at(-1) === "string") content.push(content.pop() + value);
      else if (value) content.push(value);
    } else if (type === "startElement") {
      content.push([type, name, uri, event.attributes.map((a) => [a.name, a.uri, a.value, a.type, a.specified])]);
    } else if (type.endsWith("Decl") && type !== "xmlDecl") {
      const { baseUrl: _, ...declaration } = event;
      content.push(declaration);
    } else if (!/Document$|xmlDecl/.test(type)) {
      content.push([type, name, value, event.target, event.data, event.publicId, event.systemId]);
    }
  }
  return content;
}
