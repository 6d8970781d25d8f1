import type { Transport } from "@modelcontextprotocol/client";

/** A transport that can say what became of it. Its `close` has ended everything by the time it resolves. */
export interface Link extends Transport {
  /** Why it broke, where it knows better than the error that the SDK reports. */
  readonly failure: Error | undefined;
  /** The last that the server wrote to stderr, as a sentence to append; empty if there is none. */
  lastWords(): string;
  /** What might cure a failure to start, as a sentence to append. */
  startAdvice?(): string;
}
