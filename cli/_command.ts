import type { Job } from "./_job.ts";

/** An option, as `parseArgs` takes it, with its line of help. */
export interface Flag {
  readonly type: "boolean" | "string";
  readonly multiple?: boolean;
  readonly short?: string;
  /** What the help calls its value. */
  readonly value?: string;
  readonly help: string;
}

/** The values of the options of all commands. */
export interface Flags {
  readonly lenient?: boolean;
  readonly encoding?: string;
  readonly validate?: boolean;
  readonly external?: boolean;
  readonly dtd?: string;
  readonly limit?: readonly string[];
  readonly help?: boolean;
  readonly positions?: boolean;
  readonly prefix?: readonly string[];
  readonly text?: boolean;
  readonly indent?: string;
  readonly to?: string;
}

export interface Command {
  readonly summary: string;
  /** One word for each required argument; `...` marks the one that can be repeated. */
  readonly operands: string;
  readonly example: string;
  /** Its options beside the common ones. */
  readonly flags: Readonly<Record<string, Flag>>;
  run(job: Job, operands: readonly string[]): Promise<void>;
}

/** A wrong call, or an input that cannot be opened. Its message is one line. */
export class CallError extends Error {}
