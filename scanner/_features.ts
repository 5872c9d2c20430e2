/** What an entry plugs into the scanner, which imports none of it. `read/` has the main entry's set and that of `/lite`. */
import type { ScanValidator } from "../core/_scan_validator.ts";
import type { Decoder, DecoderOptions } from "../transcode/_decoder.ts";
import type { Declarations } from "./_declarations.ts";
import type { Scanner } from "./_scanner.ts";
import type { Task } from "./_session.ts";
import type { Reference } from "./input/_frame.ts";
import type { ParseOptions } from "./options.ts";

export interface Features {
  /** Checks the options that only features understand, and gives the declarations of the option `dtd`. */
  prepare(options: ParseOptions): Declarations | null;
  /** The decoder for the document or for an external entity. */
  newDecoder(options: DecoderOptions): Decoder;
  /** Reads the DOCTYPE at the current frame's index, which is all in memory, and moves that index past it. */
  parseDoctype(s: Scanner): Task;
  /** The validators of one parse, in the order in which they see each event. */
  newValidators(s: Scanner): readonly ScanValidator[];
  /**
   * The text of the undeclared entity at the index `from`, from a built-in table. `declared` asks for the table that the
   * DOCTYPE's public id stands for.
   */
  tableEntity(s: Scanner, name: string, declared: boolean, from: number): string | undefined;
  /** Only `parseDoctype` can declare entities. Where it never does, these are left out. */
  readonly entities?: EntityFeature;
}

/** Reading the entities that a DTD declares. */
export interface EntityFeature {
  /** Goes on in the general entity that content refers to. Gives `false` for an external one, which is then `awaited`. */
  follow(s: Scanner, reference: Reference): boolean;
  /** Opens the entity that is `awaited`. */
  openAwaited(s: Scanner): Task;
  /** Goes back from a general entity of which no more can be scanned. */
  leave(s: Scanner): void;
  /** As `Session.load`. */
  load(s: Scanner, reference: Reference, publicId: string | null, systemId: string, base: string | null): Task<boolean>;
}
