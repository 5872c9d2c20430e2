import type { Dtd } from "../core/dtd.ts";
import { XmlError } from "../core/errors.ts";
import type { XmlSource } from "../core/source.ts";
import { parseDtd, type ParseOptions } from "../entries/scanner.ts";
import { CallError, type Flags } from "./_command.ts";
import { knownEncoding, limitsOf } from "./_flags.ts";
import { type Input, openInput, resolveLocal, unreadable } from "./_input.ts";
import { describeError, describeWarning } from "./_problems.ts";
import type { Terminal } from "./_terminal.ts";

/** What is known of a document while and after it is read. */
export interface Tally {
  bytes: number;
  errors: number;
  warnings: number;
}

type Work = (source: XmlSource, options: ParseOptions) => Promise<void>;

/** One run of a command: opens its documents with the options asked for, and reports their problems. */
export class Job {
  readonly flags: Flags;
  readonly terminal: Terminal;
  /** The exit status so far. */
  status = 0;
  readonly #options: ParseOptions;
  #dtd: Dtd | undefined;

  constructor(flags: Flags, terminal: Terminal) {
    this.flags = flags;
    this.terminal = terminal;
    const encoding = knownEncoding("--encoding", flags.encoding);
    this.#options = { lenient: flags.lenient, encoding, limits: limitsOf(flags) };
  }

  /** Hands the document `name` to `work`. A bad or missing document is reported and sets the status. */
  async read(name: string, work: Work): Promise<Tally> {
    const { dtd, validate, external } = this.flags;
    if (dtd !== undefined && this.#dtd === undefined) {
      await this.#read(dtd, { limits: this.#options.limits }, true, async (source, options) => {
        this.#dtd = await parseDtd(source, options);
      });
      if (this.#dtd === undefined) throw new CallError(`--dtd: ${dtd} cannot be used`);
    }
    return await this.#read(name, { ...this.#options, validate, dtd: this.#dtd }, !!(validate || external), work);
  }

  async #read(name: string, options: ParseOptions, external: boolean, work: Work): Promise<Tally> {
    const tally = { bytes: 0, errors: 0, warnings: 0 };
    let url = "";
    const fail = (message: string, status: number): void => {
      this.terminal.warn(message);
      this.status = Math.max(this.status, status);
      tally.errors++;
    };
    try {
      const input = await openInput(name);
      url = input.url;
      await work(this.#source(name, input, tally), {
        ...options,
        baseUrl: url,
        // A document from the network has no business with local files.
        resolve: external && url.startsWith("file:") ? resolveLocal : undefined,
        onInvalid: (error) => fail(describeError(error, name, url), 1),
        onWarning: (warning) => {
          tally.warnings++;
          this.terminal.warn(describeWarning(warning, name, url));
        },
      });
    } catch (error) {
      if (!(error instanceof XmlError || error instanceof CallError)) throw error;
      await this.terminal.flush();
      if (error instanceof CallError) fail(`xylem: ${error.message}`, 2);
      else fail(describeError(error, name, url), 1);
    }
    return tally;
  }

  /** A download stays a `Response`, so that its charset counts. */
  #source(name: string, input: Input, tally: Tally): XmlSource {
    const chunks = this.#watch(name, input, tally);
    return input.headers ? new Response(ReadableStream.from(chunks), { headers: input.headers }) : chunks;
  }

  async *#watch(name: string, { chunks, size }: Input, tally: Tally): AsyncGenerator<Uint8Array> {
    for await (const chunk of explained(name, chunks)) {
      this.terminal.progress(tally.bytes += chunk.length, size);
      yield chunk;
      // What is printed never waits for input that may be slow to come.
      await this.terminal.flush();
    }
  }
}

async function* explained(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    throw unreadable(name, error);
  }
}
