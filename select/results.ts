/** What `extract`, `select` and `selectObjects` return: an iterator for `for await`, with two shortcuts. */
export interface Results<Result> extends AsyncIterableIterator<Result> {
  /** Reads to the end, and gives all the remaining results. */
  toArray(): Promise<Result[]>;
  /** Gives the next result, or `undefined` if there is none, and cancels the source. */
  first(): Promise<Result | undefined>;
}
