import { unlessAborted } from "./patience.js";

/** Lets those who share a key go one at a time, in the order in which they asked. */
export class Turns {
  private readonly lastInLine = new Map<string, Promise<unknown>>();

  /** Resolves when the turn has come, to the function that ends it. */
  async take(key: string, signal: AbortSignal): Promise<() => void> {
    const earlier = this.lastInLine.get(key) ?? Promise.resolve();
    let end = (): void => {};
    const ended = new Promise<void>((resolve) => {
      end = resolve;
    });
    const last = Promise.all([earlier, ended]).then(() => {
      if (this.lastInLine.get(key) === last) this.lastInLine.delete(key);
    });
    this.lastInLine.set(key, last);
    try {
      await unlessAborted(earlier, signal);
      return end;
    } catch (error) {
      end();
      throw error;
    }
  }
}
